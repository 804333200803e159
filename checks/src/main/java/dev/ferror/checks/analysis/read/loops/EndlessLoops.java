package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.sticky.CountedLoops;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Interpreter;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds the loops that cannot end once input has. */
public final class EndlessLoops implements Finder<EndlessLoop> {
  /** Iterations in which a loop may still leave on values that it had before the end. */
  private static final int WARM_UP = 3;

  private final Program program;
  private final Reach reads;
  private final HelperCalls helpers = new HelperCalls(this::runHelper);

  public EndlessLoops(Program program) {
    this.program = program;
    this.reads = Reads.ofAnySort(program);
  }

  @Override
  public boolean appliesTo(Body body) {
    return (!body.loops().isEmpty() && reads.from(body))
        || (program.hasStickyTypes() && body.calls().stream().anyMatch(CountedLoops::mayCount));
  }

  @Override
  public List<EndlessLoop> find(Body body) {

    Set<Tree> reading = body.treesAround(reads::from);
    Budget budget = new Budget();
    List<EndlessLoop> found = new ArrayList<>();
    for (StatementTree loop : body.loops()) {
      Call read =
          reading.contains(loop)
                  && !isCounted(loop)
                  && !asksForWhatIsThere(loop)
                  && !staysInsideOwnArray(loop)
              ? spinningRead(body, loop, budget)
              : null;
      if (read != null) {
        found.add(
            new EndlessLoop(
                loop,
                read.tree(),
                Reads.stream(program, read),
                program.isSticky(read.receiverType()),
                /* isCounted= */ false));
      }
    }
    if (program.hasStickyTypes()) {
      for (CountedLoops.Found counted : new CountedLoops(program).find(body)) {
        if (found.stream().noneMatch(endless -> endless.loop().equals(counted.loop()))) {
          found.add(
              new EndlessLoop(
                  counted.loop(),
                  counted.count(),
                  null,
                  /* onFallbacks= */ true,
                  /* isCounted= */ true));
        }
      }
    }
    return found;
  }

  /** Saves a run for the commonest loop, whose counter ends it whatever it reads. */
  private static boolean isCounted(StatementTree loop) {
    if (!(loop instanceof ForLoopTree counted)
        || !(counted.getCondition() instanceof BinaryTree test)) {
      return false;
    }
    VarSymbol counter = Nodes.variable(test.getLeftOperand());
    return counter != null
        && counted.getUpdate().stream()
            .anyMatch(
                update ->
                    update.getExpression() instanceof UnaryTree step
                        && counter.equals(Nodes.variable(step.getExpression())))
        && !Nodes.assignedIn(counted.getStatement()).contains(counter);
  }

  /**
   * In {@code while (file.getFilePointer() < length)}, the goal is the file's own length. In {@code
   * while (left > 0) left -= in.skip(left)}, it may be what {@code available()} has promised.
   */
  private boolean asksForWhatIsThere(StatementTree loop) {
    ExpressionTree condition = Nodes.loopCondition(loop);
    if (condition == null) {
      return false;
    }
    Effect promise = hasCall(condition, Effect.OBSERVES) ? Effect.FILE_LENGTH : Effect.AVAILABLE;
    return Nodes.namedIn(condition).stream()
        .anyMatch(
            named ->
                named instanceof VarSymbol goal
                    && program.sources().definitions(goal).of(goal).stream()
                        .anyMatch(
                            value -> hasCall(value, promise) && !Nodes.any(loop, value::equals)));
  }

  /**
   * In {@code while (position < bytes.length) read()}, the stream's own read moves the position.
   */
  private boolean staysInsideOwnArray(StatementTree loop) {
    ExpressionTree condition = Nodes.loopCondition(loop);
    VarSymbol position =
        condition != null
                && Nodes.withoutParentheses(condition) instanceof BinaryTree test
                && test.getKind() == Tree.Kind.LESS_THAN
            ? Nodes.variable(test.getLeftOperand())
            : null;
    return position != null
        && Nodes.any(loop, tree -> Call.is(tree, call -> movesInMemory(call, position)));
  }

  private boolean movesInMemory(Call call, VarSymbol position) {
    Body own = call.isOnThis() ? program.dispatch().onlyHelper(call) : null;
    return own != null
        && !reads.from(own)
        && program.sources().fieldsAssignedBy(call.method()).contains(position);
  }

  private boolean hasCall(Tree code, Effect effect) {
    return Nodes.any(code, tree -> Call.is(tree, call -> program.model(call).has(effect)));
  }

  private @Nullable Call spinningRead(Body body, StatementTree loop, Budget budget) {
    StopFlags flags = new StopFlags(program, loop);
    AtEnd analysis = new AtEnd(program, helpers, body, loop, flags);
    Interpreter interpreter = program.interpreter(body, analysis, budget);
    List<State> atHead = List.of(flags.assumeIn(constants(loop)));
    for (int round = 0; round < WARM_UP; round++) {
      List<State> next = new ArrayList<>();
      for (State state : interpreter.iterate(loop, atHead)) {
        if (state.has(AtEnd.Fact.READ)) {
          next.add(state.without(AtEnd.Fact.class::isInstance));
        }
      }
      if (next.isEmpty()) {
        return null;
      }
      atHead = next;
      analysis.sawWayOut = false;
      if (!interpreter.canLeave(loop, atHead) && !analysis.sawWayOut) {
        return analysis.firstRead();
      }
    }
    return null;
  }

  /** What is known on entering a loop: the locals that are only ever given one number. */
  private State constants(StatementTree loop) {
    State state = State.empty();
    for (Object named : Nodes.namedIn(loop)) {
      if (named instanceof VarSymbol local
          && local.getKind() == ElementKind.LOCAL_VARIABLE
          && Nodes.isEffectivelyFinal(local)) {
        List<ExpressionTree> values = program.sources().definitions(local).of(local);
        if (values.size() == 1 && Nodes.constant(values.get(0)) instanceof Integer number) {
          state = state.set(local, Value.constant(number));
        }
      }
    }
    return state;
  }

  private List<Exit> runHelper(Body body, State entry, Budget budget) {
    AtEnd analysis = new AtEnd(program, helpers, body, body.code(), StopFlags.NONE);
    List<Exit> exits = new ArrayList<>(program.interpreter(body, analysis, budget).run(entry));
    if (analysis.sawWayOut) {
      // The path that fails may have ended inside the helper.
      exits.add(
          new Exit(
              Exit.Kind.RETURN, null, null, entry.with(AtEnd.Fact.MAY_LEAVE).push(Value.UNKNOWN)));
    }
    return exits;
  }
}
