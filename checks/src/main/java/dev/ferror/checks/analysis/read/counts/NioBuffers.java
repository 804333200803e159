package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.regex.Pattern;

/** Notes what code asks of a ByteBuffer that a read has filled. */
final class NioBuffers {
  private static final Pattern TAKES_FIXED_BYTES =
      Pattern.compile("array|clone|get(Short|Char|Int|Long|Float|Double)");

  private final Program program;
  private final Body body;

  NioBuffers(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  void noteCall(Call call, Model model, BulkRead read) {
    read.noteIf(call.name().equals("flip"), Seen.FLIPS);
    read.noteIf(call.name().equals("rewind") && !read.has(Seen.FLIPS), Seen.REWINDS);
    if (model.has(Effect.PROGRESS) || (call.name().equals("limit") && call.arguments().isEmpty())) {
      // A buffer whose array was filled knows nothing of the count.
      if (!read.has(Seen.REWINDS)
          && read.call.arguments().stream()
              .anyMatch(a -> program.isA(Nodes.type(a), "java.nio.Buffer"))) {
        boolean repeats = isInConditionOfLoopAround(call.tree(), read.call.tree());
        read.note(repeats ? Seen.REPEATS_UNTIL_FULL : Seen.COUNT_USED);
      }
    } else if (takesFixedBytes(call) && !call.tree().equals(read.call.arguments().get(0))) {
      read.note(Seen.TAKES_FIXED_BYTES);
      read.noteBufferUse(call.tree());
    } else {
      read.noteIf(call.name().equals("get"), Seen.TAKES_FIXED_BYTES);
    }
  }

  private static boolean takesFixedBytes(Call call) {
    return TAKES_FIXED_BYTES.matcher(call.name()).matches()
        || (call.name().equals("get")
            && call.arguments().size() == 1
            && Nodes.hasTag(Nodes.type(call.arguments().get(0)), TypeTag.ARRAY));
  }

  private boolean isInConditionOfLoopAround(Tree test, Tree read) {
    Tree loop = body.enclosing(test, StatementTree.class::isInstance);
    return loop != null
        && body.isInLoopCondition(test)
        && body.enclosing(read, loop::equals) != null;
  }
}
