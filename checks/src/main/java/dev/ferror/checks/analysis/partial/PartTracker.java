package dev.ferror.checks.analysis.partial;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.facts.Failures;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lets each transfer fail, tags what that leaves, and follows it on from a quiet handler. */
final class PartTracker implements Analysis {
  /** Tags a part. It has no handler while the exception is on its way. */
  private record Part(
      Call failure, VarSymbol variable, UsedPart.Kind kind, @Nullable CatchTree handler)
      implements Tag {}

  /** Calls by which code finds out what it has got, or gives it up. */
  private static final Pattern DEALS_WITH_FILE =
      Pattern.compile("(?i).*(delete|exists|length|size|verify|valid|check).*");

  /** The worst use after each handler. */
  final Map<CatchTree, UsedPart> found = new LinkedHashMap<>();

  private final Program program;
  private final Remains remains;
  private final Set<CatchTree> quiet;

  PartTracker(Program program, Body body, Set<CatchTree> quiet) {
    this.program = program;
    this.remains = new Remains(program, body);
    this.quiet = quiet;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    if (!state.hasTags()) {
      fail(call, state, outcomes);
    }
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() instanceof Part part && part.handler() != null) {
        pass(part, call, position, state, outcomes);
        return;
      }
    }
    outcomes.returnsUnknown(state);
  }

  private void fail(Call call, State state, Outcomes outcomes) {
    Map<VarSymbol, UsedPart.Kind> left = remains.of(call);
    if (left.isEmpty() || Failures.of(program).of(call, /* isGivenResource= */ false).isEmpty()) {
      return;
    }
    State failed = state;
    for (Map.Entry<VarSymbol, UsedPart.Kind> one : left.entrySet()) {
      failed =
          failed.set(
              one.getKey(),
              Value.NON_NULL.tagged(new Part(call, one.getKey(), one.getValue(), null)));
    }
    outcomes.raises(failed, program.typeNamed("java.io.IOException"));
  }

  private void pass(Part part, Call call, int position, State state, Outcomes outcomes) {
    boolean isFile = part.kind() == UsedPart.Kind.CUT_FILE;
    if (Handlers.logs(program, call) && !writesFile(call)) {
      outcomes.returnsUnknown(state);
    } else if (isFile
        ? DEALS_WITH_FILE.matcher(call.name()).matches() || call.equals(part.failure())
        : call.name().equals("clear")) {
      outcomes.returnsUnknown(state.retag(tag -> null));
    } else if (isFile ? replacesFile(call, position) : writesFile(call)) {
      note(part, call.tree(), UsedPart.Sink.OVERWRITES);
      outcomes.returnsUnknown(state);
    } else if (isFile && program.model(call).has(Effect.TAKES_EFFECT)) {
      // The file is written anew.
      outcomes.returnsUnknown(state.retag(tag -> null));
    } else if (call.method() != null && Program.isInJdk(call.method())) {
      boolean isView = call.resultType() != null && !call.resultType().isPrimitiveOrVoid();
      outcomes.returns(state, Value.unknown(call.resultType()).tagged(isView ? part : null));
    } else {
      note(part, call.tree(), UsedPart.Sink.HANDED_ON);
      outcomes.returnsUnknown(state);
    }
  }

  private boolean replacesFile(Call call, int position) {
    return call.name().equals("renameTo")
        ? position == Call.RECEIVER
        : call.name().startsWith("move") && position == 0;
  }

  /** Whether a call writes a whole file, commits, or writes to an output that has emptied one. */
  private boolean writesFile(Call call) {
    return program.model(call).has(Effect.TAKES_EFFECT)
        || IntStream.range(Call.RECEIVER, call.arguments().size())
            .mapToObj(call::expression)
            .anyMatch(
                operand ->
                    program.isA(Nodes.type(operand), "java.io.Flushable")
                        && Origin.of(program, operand).isFrom(Source.FILE));
  }

  @Override
  public State caught(TryTree statement, CatchTree handler, State state) {
    return state.retag(
        tag ->
            tag instanceof Part part && part.handler() == null
                ? (quiet.contains(handler)
                    ? new Part(part.failure(), part.variable(), part.kind(), handler)
                    : null)
                : tag);
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    boolean isElement =
        operation instanceof EnhancedForLoopTree || operation instanceof ArrayAccessTree;
    for (Value operand : operands) {
      // Each line of a list that lacks its end is whole.
      if (operand.tag() instanceof Part part
          && !Nodes.hasTag(Nodes.type(operation), TypeTag.BOOLEAN)
          && !(operation instanceof MemberSelectTree)) {
        return state.withTop(
            state
                .top()
                .tagged(
                    isElement && part.kind() == UsedPart.Kind.GATHERED
                        ? new Part(
                            part.failure(), part.variable(), UsedPart.Kind.ENTRIES, part.handler())
                        : part));
      }
    }
    return state;
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (use == Use.RETURN && value.tag() instanceof Part part) {
      note(part, where, UsedPart.Sink.RETURNED);
    }
    return state;
  }

  private void note(Part part, Tree use, UsedPart.Sink sink) {
    CatchTree handler = part.handler();
    if (handler != null
        && (part.kind() != UsedPart.Kind.ENTRIES || sink == UsedPart.Sink.OVERWRITES)) {
      found.merge(
          handler,
          new UsedPart(
              handler,
              part.failure(),
              Reads.stream(program, part.failure()),
              part.variable(),
              part.kind(),
              use,
              sink),
          (one, other) -> one.sink().compareTo(other.sink()) <= 0 ? one : other);
    }
  }
}
