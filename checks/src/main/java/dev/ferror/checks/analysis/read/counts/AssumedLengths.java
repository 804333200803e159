package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the buffers that are meant for a whole stream and sized by its supposed length. */
final class AssumedLengths {
  /** Tags a buffer whose size is a stream's or a file's supposed length. */
  record Sized(Tree allocation, Readiness.Amount amount) implements Tag {}

  final Set<BufferFinding> sizedByAvailable = new LinkedHashSet<>();
  private final Program program;
  private final Body body;

  AssumedLengths(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  /** The result of a call that passes a length or a sized buffer on; else null. */
  @Nullable Value result(Call call, Model model, State state) {
    Integer viewed = Views.viewed(call);
    if (viewed != null && call.operand(state, viewed).tag() instanceof Sized sized) {
      return Value.NON_NULL.tagged(sized);
    }
    Value first = call.arguments().isEmpty() ? Value.UNKNOWN : call.operand(state, 0);
    if (!(first.tag() instanceof Readiness.Amount amount)) {
      return null;
    }
    if (model.has(Effect.RETURNS, 0)) {
      return first;
    }
    if (model.has(Effect.ALLOCATES, 0) && ReadKind.isBuffer(program, call.resultType())) {
      return Value.NON_NULL.tagged(new Sized(call.tree(), amount));
    }
    if (model.has(Effect.NEEDS_DATA, 0) && Nodes.hasTag(call.resultType(), TypeTag.ARRAY)) {
      noteRead(call, new Sized(call.tree(), amount), state);
    }
    return null;
  }

  void noteRead(Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() instanceof Sized sized) {
        noteRead(call, sized, state);
      }
    }
  }

  private void noteRead(Call read, Sized buffer, State state) {
    Call available = Call.at(buffer.amount().call());
    if (buffer.amount().isAvailable()
        && available != null
        && AvailableAsLength.mayUnderstate(program, available)
        && !state.has(Readiness.Fact.DATA_WAITS)
        && (isOnlyRead(read, buffer) || fillsUp(read, buffer))) {
      sizedByAvailable.add(
          new BufferFinding(
              BufferFinding.Kind.SIZED_BY_AVAILABLE,
              read,
              buffer.allocation(),
              available.tree(),
              new Harm(Trigger.SHORT_TRANSFER, Impact.WRONG_DATA, available.receiver())));
    }
  }

  /** In a loop over one stream, the buffer is for a chunk and not for the whole. */
  boolean isOnlyRead(Call read, Sized buffer) {
    Tree loop = body.loopAround(read.tree());
    if (loop == null) {
      return true;
    }
    Set<VarSymbol> assigned = Nodes.assignedIn(loop);
    Call length = Call.at(buffer.amount().call());
    boolean lengthOfNextEntry =
        !buffer.amount().isAvailable()
            && length != null
            && assigned.contains(Nodes.variable(length.receiver()));
    return body.enclosing(buffer.allocation(), loop::equals) != null
        && (lengthOfNextEntry || assigned.contains(Nodes.variable(read.receiver())));
  }

  /** Whether a loop reads on at a moving offset into a buffer that is never replaced. */
  private boolean fillsUp(Call read, Sized buffer) {
    Tree loop = body.loopAround(read.tree());
    return loop != null
        && body.loopAround(buffer.allocation()) == null
        && read.arguments().size() == 3
        && Nodes.constant(read.arguments().get(1)) == null
        && !Nodes.assignedIn(loop).contains(Nodes.variable(read.arguments().get(0)));
  }
}
