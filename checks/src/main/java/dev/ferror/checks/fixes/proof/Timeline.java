package dev.ferror.checks.fixes.proof;

import com.google.common.collect.Iterables;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.facts.Chain;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the paths on which a close at the end of some code is new, and what it does on them. */
public final class Timeline implements Analysis {
  /** What has happened on a path since the opening, with no close so far. */
  private enum Fact implements Tag {
    OPEN,
    /** An exception was caught; and that was outside the code, and so after the new close. */
    FAILED,
    UNWOUND,
    /** It was the resource that threw. */
    BROKEN,
    /** Other code may have changed the file. */
    OVERWRITTEN,
    /** Output is in a buffer; and other code has run since. */
    UNFLUSHED,
    OVERTAKEN
  }

  /**
   * A new close.
   *
   * @param opens the calls that open what it closes
   * @param values what it closes: those resources, or wrappers of them
   * @param covers picks the trees that run before it
   */
  public record Close(Set<Call> opens, List<ExpressionTree> values, Predicate<Tree> covers) {}

  private final Close close;
  private final Dependants dependants;
  private final Set<PlainClose.Trait> traits;
  private final Body body;
  private final Program program;
  private final Reach changesFile;
  private final boolean isSettledElsewhere;
  private final Set<Chain> tops = new HashSet<>();
  private final Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);

  public Timeline(
      Close close,
      Dependants dependants,
      Set<PlainClose.Trait> traits,
      Body body,
      Program program) {
    this.body = body;
    this.close = close;
    this.dependants = dependants;
    this.traits = traits;
    this.program = program;
    this.changesFile = new Reach(program, this::changesFile);
    this.isSettledElsewhere =
        !dependants.closes.isEmpty()
            || !dependants.handovers.isEmpty()
            || dependants.uses.stream()
                .anyMatch(use -> Call.is(use, call -> program.model(call).has(Effect.FLUSHES)));
    close.values().forEach(value -> tops.addAll(Origin.of(program, value).chains()));
  }

  /** The harm that the close may do. It includes OUTLIVED if it is new on a path that goes on. */
  public Set<Doubt> doubts() {
    program
        .interpreter(body, this, new Budget())
        .runFrom(close.opens()::contains, State.empty())
        .forEach(exit -> judge(exit.state(), exit.isThrow()));
    return doubts;
  }

  private void judge(State state, boolean isThrow) {
    boolean goesOn = state.has(Fact.OPEN) && !isThrow && !state.has(Fact.UNWOUND);
    boolean isNormal = goesOn && !state.has(Fact.FAILED);
    // Code that flushes or closes it on other paths may drop its output on purpose on this one.
    boolean isDropped =
        goesOn && (state.has(Fact.OVERTAKEN) || (isSettledElsewhere && !state.has(Fact.BROKEN)));
    // Half a record does harm at the end of a ledger or a request, but not in a file just emptied.
    boolean isPart =
        !goesOn && traits.contains(PlainClose.Trait.APPENDS) && !state.has(Fact.BROKEN);
    if (state.has(Fact.UNFLUSHED) && (state.has(Fact.OVERWRITTEN) || isDropped || isPart)) {
      doubts.add(Doubt.LATE_FLUSH);
    }
    if (isNormal && traits.contains(PlainClose.Trait.RELIED_ON)) {
      doubts.add(Doubt.RELIED_ON);
    }
    if (goesOn) {
      doubts.add(Doubt.OUTLIVED);
    }
  }

  @Override
  public void call(Call call, State before, Outcomes outcomes) {
    State state = before.forget(Nodes::isField);
    State after = after(call, state);
    boolean isOpen = close.opens().contains(call);
    // A close that fails has closed, but a flush that fails has not flushed.
    boolean isUndone =
        isOpen
            || dependants.handovers.contains(call.tree())
            || (program.model(call).has(Effect.FLUSHES)
                && !dependants.closes.contains(call.tree()));
    boolean isOurs = isOpen || dependants.uses.contains(call.tree());
    State failed = isUndone ? state : after;
    outcomes.raises(
        isOurs && failed.has(Fact.UNFLUSHED) ? failed.with(Fact.BROKEN) : failed,
        program.symbols().throwableType);
    if (!program.model(call).has(Effect.EXITS)) {
      outcomes.returns(
          after,
          isOurs && program.isCloseable(call.resultType())
              ? Value.NON_NULL
              : Value.unknown(call.resultType()));
    }
  }

  private State after(Call call, State state) {
    boolean finishes = traits.contains(PlainClose.Trait.FINISHES);
    boolean flushes = traits.contains(PlainClose.Trait.FLUSHES);
    if (close.opens().contains(call)) {
      judge(state, false);
      State opened = state.without(Fact.class::isInstance).with(Fact.OPEN);
      return finishes || (flushes && traits.contains(PlainClose.Trait.WRITES_AT_ONCE))
          ? opened.with(Fact.UNFLUSHED)
          : opened;
    }
    // Closing what lies under a wrapper, or beside it, does not flush the wrapper.
    boolean isClose = dependants.closes.contains(call.tree());
    boolean isOutput =
        close.values().stream()
            .anyMatch(value -> program.isA(Nodes.type(value), "java.io.Flushable"));
    if ((isClose && (!isOutput || isOnTop(call))) || dependants.handovers.contains(call.tree())) {
      return state.without(Fact.class::isInstance);
    }
    if (isClose && state.has(Fact.OPEN)) {
      doubts.add(Doubt.OTHER_ORDER);
    }
    // A method may go on past the new close and never return, as a server does.
    if (!isClose && goesPastClose(call)) {
      judge(state, false);
    }
    if (!state.has(Fact.OPEN) || !flushes || !close.covers().test(call.tree())) {
      return state;
    }
    State changed =
        !opensAnotherFile(call) && changesFile.from(call) ? state.with(Fact.OVERWRITTEN) : state;
    boolean isBeside = program.isCloseable(call.receiverType()) && !isOnTop(call);
    if (dependants.uses.contains(call.tree()) && !isBeside) {
      return !finishes && program.model(call).has(Effect.FLUSHES) && isOnTop(call)
          ? changed.without(fact -> fact == Fact.UNFLUSHED || fact == Fact.OVERTAKEN)
          : call.isNew() ? changed : changed.with(Fact.UNFLUSHED);
    }
    if (!state.has(Fact.UNFLUSHED) || writesNothing(call)) {
      return changed;
    }
    // A handler is the place for "restore(file); throw e;".
    boolean cleansUp =
        state.has(Fact.FAILED) || (isInFinally(call) && !call.name().startsWith("close"));
    return changed.with(cleansUp ? Fact.OVERWRITTEN : Fact.OVERTAKEN);
  }

  private boolean goesPastClose(Call call) {
    return dependants.handovers.isEmpty()
        && !close.covers().test(call.tree())
        && !call.name().equals("close")
        && !isInFinally(call);
  }

  private boolean isInFinally(Call call) {
    Predicate<Tree> isFinally =
        block ->
            body.parent(block) instanceof TryTree attempt
                && block.equals(attempt.getFinallyBlock());
    return body.enclosing(call.tree(), isFinally) != null;
  }

  private boolean isOnTop(Call call) {
    // The close that ends a try has the resource's declaration for its tree.
    Tree receiver = call.tree() instanceof VariableTree resource ? resource : call.receiver();
    return Stream.<Tree>concat(Stream.ofNullable(receiver), call.arguments().stream())
        .anyMatch(
            operand ->
                program.isCloseable(Nodes.type(operand))
                    && Origin.of(program, operand)
                        .all(chain -> tops.stream().anyMatch(chain::liesOn)));
  }

  private boolean changesFile(Call call) {
    return program.model(call).has(Effect.TAKES_EFFECT)
        && !program.isA(call.receiverType(), "java.sql.Wrapper");
  }

  /** A file that the same method opens by another name is taken to be another file. */
  private boolean opensAnotherFile(Call call) {
    return Ownership.of(program).opens(call)
        && close.opens().stream()
            .noneMatch(open -> firstArgument(open).equals(firstArgument(call)));
  }

  private static String firstArgument(Call call) {
    return String.valueOf(Iterables.getFirst(call.arguments(), null));
  }

  private boolean writesNothing(Call call) {
    Body getter = program.sources().body(call.method());
    return Data.onlyComputes(call)
        || (getter != null && getter.calls().isEmpty())
        || ReadKind.of(program, call) != null
        || (program.model(call).has(Effect.LOGS) && !program.isCloseable(call.receiverType()))
        || String.valueOf(call.receiver()).matches("System\\.(out|err)")
        || program.isA(call.isNew() ? call.typeMade() : call.receiverType(), "java.lang.Throwable");
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    return dependants.handovers.contains(where) ? state.without(Fact.class::isInstance) : state;
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    return state.has(Fact.OPEN)
        ? state.with(close.covers().test(handler) ? Fact.FAILED : Fact.UNWOUND)
        : state;
  }
}
