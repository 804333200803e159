package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds a public stream that passes its work on to another, and inherits an empty close(). */
final class Decorators {
  /** Names by which a class says that it leaves its stream open on purpose. */
  private static final Pattern SHIELDS = Pattern.compile("(?i).*(clos|shield|keep|open).*");

  private Decorators() {}

  /** The field that such a class's {@code read()} or {@code write(int)} only forwards to. */
  static FieldLeak.@Nullable Unforwarded find(Body body, Ownership ownership) {
    MethodSymbol method = body.method();
    Call forward = body.calls().size() == 1 ? body.calls().get(0) : null;
    if (method == null || forward == null || !isSingleTransfer(method)) {
      return null;
    }
    VarSymbol field = Nodes.variable(forward.receiver());
    ClassSymbol type = method.enclClass();
    MethodSymbol close = ownership.types.close(type.type);
    if (field == null
        || close == null
        || !field.owner.equals(type)
        || !method.name.contentEquals(forward.name())
        || !isEmpty(close)
        || !ownership.types.isStream(field.type)
        || ownership.types.holdsNothing(field.type)) {
      return null;
    }
    boolean isForOthers =
        (type.flags() & (Flags.PUBLIC | Flags.ABSTRACT)) == Flags.PUBLIC
            && !SHIELDS.matcher(type.name).matches();
    return isForOthers && field.isPrivate() && isAllThatItIsGiven(field, ownership)
        ? new FieldLeak.Unforwarded(field, close)
        : null;
  }

  private static boolean isSingleTransfer(MethodSymbol method) {
    int parameters = method.type.getParameterTypes().size();
    return method.name.contentEquals("read")
        ? parameters == 0
        : method.name.contentEquals("write")
            && parameters == 1
            && method.type.getParameterTypes().head.isPrimitive();
  }

  private static boolean isEmpty(MethodSymbol close) {
    String owner = close.owner.getQualifiedName().toString();
    return owner.equals("java.io.InputStream") || owner.equals("java.io.OutputStream");
  }

  /** A stream that is also given a length is a part of another, and must leave that open. */
  private static boolean isAllThatItIsGiven(VarSymbol field, Ownership ownership) {
    List<ExpressionTree> values = ownership.program.sources().definitions(field).of(field);
    VarSymbol given = values.size() == 1 ? Nodes.variable(values.get(0)) : null;
    return given != null
        && given.owner instanceof MethodSymbol maker
        && maker.isConstructor()
        && (maker.flags() & Flags.PUBLIC) != 0
        && maker.getParameters().size() == 1
        && given.getKind() == ElementKind.PARAMETER;
  }
}
