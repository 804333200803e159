package dev.ferror.checks.rank;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.CodeContext;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * All that a priority depends on.
 *
 * @param handle what a leak holds, such as "a file"; null if it is not known to hold any
 */
record Evidence(Harm harm, Origin origin, CodeContext context, @Nullable String handle) {
  static Evidence of(Harm harm, TreePath path, Program program) {
    Origin origin = Origin.of(program, harm.stream());
    return new Evidence(
        harm, origin, CodeContext.of(path, program), handle(origin, harm.stream(), program));
  }

  private static @Nullable String handle(Origin origin, @Nullable Tree stream, Program program) {
    Type type = Nodes.type(stream);
    if (program.isA(type, "java.util.concurrent.Executor")) {
      return "threads";
    }
    // These go with their connection, which someone else closes.
    if (program.isA(type, "java.sql.Statement") || program.isA(type, "java.sql.ResultSet")) {
      return null;
    }
    return origin.mayBeFrom(Source.PEER)
        ? "a connection"
        : origin.mayBeFrom(Source.FILE) ? "a file" : null;
  }

  boolean is(Trigger trigger) {
    return harm.trigger() == trigger;
  }

  boolean is(Impact impact) {
    return harm.impact() == impact;
  }

  boolean isLeak() {
    return is(Impact.LEAK) || is(Impact.UNSURE_LEAK);
  }

  /** Whether ordinary use, input or a peer can set it off. */
  boolean isLikely() {
    return harm.trigger().compareTo(Trigger.BAD_INPUT) <= 0;
  }

  boolean spoilsData() {
    return is(Impact.WRONG_DATA) || is(Impact.LOST_OUTPUT);
  }

  /** Such as "it hangs on cut or malformed input". */
  String story() {
    String what = isLeak() && handle != null ? " " + handle : "";
    return harm.impact().words() + what + " " + harm.trigger().words();
  }
}
