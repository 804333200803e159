package dev.ferror.checks.analysis.write;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the count and the buffer of each write to a channel, to see whether either is looked at.
 */
final class CountTracker implements Analysis {
  /** Tags the count of a write. */
  private record Count(Call write) implements Tag {}

  /** The fact that a write has gone by, and that this variable knows how far it came. */
  private record Witness(Call write, VarSymbol variable) implements Tag {}

  final Set<Call> made = new HashSet<>();
  final Set<Call> noticed = new HashSet<>();
  final Set<Call> overwritten = new HashSet<>();

  private final Program program;

  CountTracker(Program program) {
    this.program = program;
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    for (int position = 0; position < call.arguments().size(); position++) {
      notice(call.operand(state, position));
    }
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(state.without(fact -> true));
    State after = state;
    for (Witness witness : state.facts(Witness.class)) {
      after = question(witness, call) ? after.without(witness::equals) : after;
    }
    if (!mayFallShort(program, call)) {
      outcomes.returnsUnknown(after);
      return;
    }
    made.add(call);
    for (VarSymbol variable : witnesses(call)) {
      after = after.with(new Witness(call, variable));
    }
    outcomes.returns(after, Value.unknown(call.resultType()).tagged(new Count(call)));
  }

  /** A write moves its buffer on, and a transfer the channel that it is given. */
  private List<VarSymbol> witnesses(Call write) {
    List<@Nullable ExpressionTree> moved = new ArrayList<>();
    if (program.model(write).has(Effect.TRANSFERS)) {
      write.arguments().stream()
          .filter(a -> program.isCloseable(Nodes.type(a)))
          .forEach(moved::add);
      moved.add(write.name().equals("transferFrom") ? write.receiver() : null);
    } else {
      write.arguments().stream()
          .filter(a -> ReadKind.isBuffer(program, Nodes.type(a)))
          .forEach(moved::add);
    }
    return moved.stream().map(CountTracker::holder).filter(Objects::nonNull).toList();
  }

  /** Notes what a call does with a witness, and says whether it is of no more use. */
  private boolean question(Witness witness, Call call) {
    boolean isBuffer = ReadKind.isBuffer(program, witness.variable().type);
    boolean isReceiver = witness.variable().equals(holder(call.receiver()));
    if (isReceiver && isBuffer && !asksProgress(program, call)) {
      overwritten.add(witness.write());
      return true;
    }
    boolean isHandedOn =
        isBuffer
            && !program.model(call).has(Effect.LOGS)
            && call.arguments().stream().anyMatch(a -> witness.variable().equals(Nodes.symbol(a)))
            && !mayFallShort(program, call)
            && ReadKind.of(program, call) == null;
    boolean asks =
        isHandedOn || (isReceiver && asksProgress(program, call) && !isSizeOfSource(witness, call));
    if (asks) {
      noticed.add(witness.write());
    }
    return asks;
  }

  /** The size of the channel that a transfer reads says nothing of how far it came. */
  private boolean isSizeOfSource(Witness witness, Call call) {
    return program.model(call).has(Effect.FILE_LENGTH)
        && witness.write().name().equals("transferFrom")
        && witness.variable().equals(holder(witness.write().arguments().get(0)));
  }

  private void notice(Value value) {
    if (value.tag() instanceof Count count) {
      noticed.add(count.write());
    }
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    notice(value);
    for (Witness witness : state.facts(Witness.class)) {
      if (use == Use.RETURN && witness.variable().equals(Nodes.variable(where))) {
        noticed.add(witness.write());
      }
    }
    return state;
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    return state.without(fact -> fact instanceof Witness one && one.variable().equals(variable));
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    operands.forEach(this::notice);
    return state;
  }

  @Override
  public State compared(Comparison comparison, State state) {
    notice(comparison.value());
    return state;
  }

  static boolean mayFallShort(Program program, Call call) {
    Model model =
        program.model(
            Nodes.isIntegral(call.resultType()) ? Callees.of(program).behind(call) : call);
    return model.has(Effect.WRITES_COUNT) || model.has(Effect.TRANSFERS);
  }

  static boolean asksProgress(Program program, Call call) {
    Model model = program.model(call);
    return model.has(Effect.PROGRESS)
        || model.has(Effect.OBSERVES)
        || call.name().equals("compact");
  }

  /** The variable behind {@code buffer}, {@code buffer.flip()} or {@code buffers[i]}. */
  private static @Nullable VarSymbol holder(@Nullable ExpressionTree expression) {
    ExpressionTree tree = expression == null ? null : Nodes.bare(expression);
    if (tree instanceof ArrayAccessTree element) {
      return holder(element.getExpression());
    }
    Call call = tree == null ? null : Call.at(tree);
    if (call != null) {
      return holder(call.receiver());
    }
    return Nodes.symbol(tree) instanceof VarSymbol variable ? variable : null;
  }
}
