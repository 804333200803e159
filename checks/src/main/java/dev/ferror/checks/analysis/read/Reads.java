package dev.ferror.checks.analysis.read;

import com.sun.source.tree.ExpressionTree;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which calls and bodies read, themselves or through helpers. All analyses share the answers. */
public final class Reads {
  /** Calls that are no {@link ReadKind}, but on which a loop may depend to get on. */
  private static final Set<Effect> LIKE_READS =
      Set.of(Effect.READS_ARRAY, Effect.READS_TOKEN, Effect.STALLS, Effect.TRANSFERS);

  private final Reach withKind;
  private final Reach ofAnySort;

  private Reads(Program program) {
    withKind = new Reach(program, call -> ReadKind.of(program, call) != null);
    ofAnySort =
        new Reach(
            program,
            call ->
                isOrIsLikeRead(program, call)
                    || (call.receiver() != null && program.isSticky(call.receiverType())));
  }

  /** The reads that have a {@link ReadKind}. */
  public static Reach withKind(Program program) {
    return program.shared(Reads.class, Reads::new).withKind;
  }

  /** Those, the calls that are like them, and every call on a sticky wrapper. */
  public static Reach ofAnySort(Program program) {
    return program.shared(Reads.class, Reads::new).ofAnySort;
  }

  public static boolean isOrIsLikeRead(Program program, Call call) {
    return program.model(call).hasAny(LIKE_READS) || ReadKind.of(program, call) != null;
  }

  /** The stream that a call reads, or null if that is {@code this}. */
  public static @Nullable ExpressionTree stream(Program program, Call read) {
    for (ExpressionTree argument : read.arguments()) {
      if (program.isCloseable(Nodes.type(argument))) {
        return argument;
      }
    }
    return read.isOnThis() ? null : read.receiver();
  }
}
