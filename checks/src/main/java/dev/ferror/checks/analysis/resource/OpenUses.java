package dev.ferror.checks.analysis.resource;

import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which types and calls need a resource to be open. */
final class OpenUses {
  private static final List<String> TYPES =
      List.of(
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.RandomAccessFile",
          "java.io.Reader",
          "java.io.Writer",
          "java.net.Socket",
          "java.nio.channels.Channel",
          "java.nio.file.DirectoryStream",
          "java.sql.Connection",
          "java.sql.ResultSet",
          "java.sql.Statement",
          "java.util.Enumeration",
          "java.util.Iterator",
          "java.util.Scanner",
          "java.util.stream.BaseStream",
          "java.util.zip.ZipFile");

  /** Wrappers that are kept after their close for what they have worked out. */
  private static final Pattern SUMS = Pattern.compile("(Digest|Checked)(In|Out)putStream");

  private static final Pattern TRANSFERS =
      Pattern.compile("(read|write|skip|print|append|format|transfer|next|hasNext|hasMore).*");

  private OpenUses() {}

  /** Whether a type of the JDK has nothing to offer once what is behind it is closed. */
  static boolean isUselessOnceClosed(@Nullable Type type, Program program) {
    if (type == null || !type.hasTag(TypeTag.CLASS) || !Program.isInJdk(type.tsym)) {
      return false;
    }
    for (String name : TYPES) {
      if (program.isA(type, name)) {
        return !program.models().is(type, Effect.IN_MEMORY)
            && !SUMS.matcher(type.tsym.name).matches();
      }
    }
    return false;
  }

  /** Whether a call fails, or does nothing, on a closed receiver. */
  static boolean needsReceiver(Call call, Program program) {
    Type type = call.receiverType();
    Model model = program.model(call);
    if (model.has(Effect.IS_OPEN) || model.has(Effect.IS_CLOSED) || model.has(Effect.NEVER_FAILS)) {
      return false;
    }
    if (call.name().equals("flush")) {
      // A closed file stream has nothing to flush, but a closed writer throws.
      return program.isA(type, "java.io.Writer") && !call.exceptions().isEmpty();
    }
    if (program.isA(type, "java.util.stream.BaseStream")) {
      return !call.name().equals("isParallel");
    }
    boolean isIo = program.isAnyOf(type, TYPES);
    boolean isJdk = call.method() != null && Program.isInJdk(call.method());
    return isIo
        && (TRANSFERS.matcher(call.name()).matches()
            || (isJdk
                && !call.exceptions().isEmpty()
                && !call.name().matches("finish|close.*|abort")));
  }
}
