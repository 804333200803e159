package dev.ferror.checks.resources;

import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import java.util.regex.Pattern;

/** What names suggest about a callee of which nothing else is known. */
final class Conventions {
  private static final Pattern CLOSES =
      Pattern.compile(
          "(close|release|dispose|shutdown|disconnect|destroy|free|clean[uU]p|abort|stop|terminate"
              + "|recycle|discard|cancel|kill)([A-Z_].*)?|.*(Close|Release|Dispose)([A-Z].*)?");
  private static final Pattern KEEPS =
      Pattern.compile("(register|adopt|own|track|manage|attach|transferOwnership)([A-Z_].*)?");
  private static final Pattern RUNS_ON =
      Pattern.compile("(start|register|submit|schedule)([A-Z].*)?");

  private Conventions() {}

  static boolean closes(String name) {
    return CLOSES.matcher(name).matches();
  }

  static Fate ofReceiver(Call call, boolean givesCloseable) {
    if (closes(call.name())) {
      return Fate.CLOSES;
    }
    if (givesCloseable) {
      return Fate.WRAPS;
    }
    return RUNS_ON.matcher(call.name()).matches() ? Fate.KEEPS : Fate.BORROWS;
  }

  /** A sticky wrapper gives itself back, or a child that works through it. */
  static Fate ofSticky(Call call, boolean givesSticky) {
    if (!givesSticky) {
      return closes(call.name()) ? Fate.CLOSES : Fate.BORROWS;
    }
    Type own = call.receiverType();
    Type result = call.resultType();
    return own != null && result != null && own.tsym.equals(result.tsym)
        ? Fate.RETURNS
        : Fate.NEEDS_OPEN;
  }

  static Fate ofArgument(Call call, boolean givesCloseable) {
    if (call.isNew() || call.isConstructorChain()) {
      return new Fate(givesCloseable ? Fate.Kind.WRAPS : Fate.Kind.KEEPS, givesCloseable);
    }
    if (closes(call.name())) {
      return Fate.CLOSES;
    }
    return givesCloseable || KEEPS.matcher(call.name()).matches() ? Fate.KEEPS : Fate.UNKNOWN;
  }
}
