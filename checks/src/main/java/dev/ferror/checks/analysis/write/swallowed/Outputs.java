package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.write.Treatments;
import dev.ferror.checks.facts.Chain;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;

/** What the close of an output can lose, by its origin. */
final class Outputs {
  private static final List<String> STREAMS = List.of("java.io.OutputStream", "java.io.Writer");
  private static final List<String> BUFFERS =
      List.of("java.io.BufferedOutputStream", "java.io.Writer");

  /** A compressor or cipher has a last block that only its close writes. */
  private static final List<String> WRITE_AN_END =
      List.of("java.util.zip.DeflaterOutputStream", "javax.crypto.CipherOutputStream");

  private final Program program;

  Outputs(Program program) {
    this.program = program;
  }

  boolean writesFile(Tree output) {
    return Origin.of(program, output).all(this::writesFile);
  }

  private boolean writesFile(Chain chain) {
    return chain.source() == Source.FILE
        && (program.isAnyOf(chain.type(), STREAMS)
            || chain.calls().anyMatch(made -> program.isAnyOf(made.resultType(), STREAMS))
            || chain.calls().anyMatch(made -> program.model(made).has(Effect.WRITES_FILE)));
  }

  /** Whether closing an output that is not known to be a file may still have to deliver data. */
  boolean closeDelivers(Tree output) {
    return program.isAnyOf(Nodes.type(output), STREAMS)
        && Origin.of(program, output)
            .all(chain -> writesFile(chain) || isUpload(chain) || holdsBackForOthers(chain));
  }

  /** An entry, upload or the like, that some call gave and whose close completes it. */
  private static boolean isUpload(Chain chain) {
    Call root = chain.rootCall();
    return chain.source() == Source.UNKNOWN
        && root != null
        && !root.isNew()
        && (!isGetter(root) || !root.exceptions().isEmpty());
  }

  /** The owner of a socket or of the stream under the wrappers deals with what reaches that. */
  private boolean holdsBackForOthers(Chain chain) {
    Call root = chain.rootCall();
    boolean isOthers =
        chain.source() == Source.PEER
            || chain.source() == Source.CONSOLE
            || chain.source() == Source.CALLER
            || (root != null && isGetter(root));
    return isOthers && (hasLayer(chain, BUFFERS) || hasLayer(chain, WRITE_AN_END));
  }

  private static boolean isGetter(Call call) {
    return call.name().startsWith("get") && call.arguments().isEmpty();
  }

  /**
   * Whether each write goes straight to a file, so that only a network file system fails at close.
   */
  boolean isBareFile(Tree output) {
    return Origin.of(program, output)
        .all(
            chain ->
                program.isA(chain.type(), "java.io.FileOutputStream")
                    || (chain.wrappers().isEmpty()
                        && chain
                            .calls()
                            .anyMatch(
                                made ->
                                    made.name().equals("newOutputStream")
                                        && program.isA(
                                            made.receiverType(), "java.nio.file.Files"))));
  }

  /** Whether a flush leaves its close nothing to deliver. */
  boolean flushSuffices(Tree output) {
    return !Origin.of(program, output)
        .any(chain -> hasLayer(chain, WRITE_AN_END) || isUpload(chain));
  }

  /** Whether a callee flushes an output. One that is out of sight most likely flushes a reply. */
  boolean isFlushedBy(Call call, int position) {
    Treatments.Treatment treatment = Treatments.of(program, call, position);
    return treatment == Treatments.Treatment.FLUSHES
        || (treatment == Treatments.Treatment.TAKES_OVER
            && !Origin.of(program, call.arguments().get(position))
                .any(chain -> writesFile(chain) || isUpload(chain)));
  }

  private boolean hasLayer(Chain chain, List<String> types) {
    return chain.wrappers().stream()
        .anyMatch(wrapper -> wrapper.isNew() && program.isAnyOf(wrapper.resultType(), types));
  }
}
