package dev.ferror.checks.program;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.util.Name;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Which types can be resources. */
public final class ResourceTypes {
  private static final List<String> STREAMS =
      List.of(
          "java.io.InputStream",
          "java.io.OutputStream",
          "java.io.Reader",
          "java.io.Writer",
          "java.nio.channels.Channel",
          "java.sql.ResultSet",
          "java.util.Iterator",
          "java.util.concurrent.Executor",
          "java.util.stream.BaseStream");

  private static final List<String> HANDLES =
      List.of(
          "java.io.FileInputStream",
          "java.io.FileOutputStream",
          "java.io.RandomAccessFile",
          "java.net.ServerSocket",
          "java.net.Socket",
          "java.nio.channels.FileChannel",
          "java.nio.channels.NetworkChannel",
          "java.sql.Connection");

  private final Program program;
  private final Map<TypeSymbol, Boolean> known = new HashMap<>();
  private final Map<Body, Boolean> hiding = new HashMap<>();

  ResourceTypes(Program program) {
    this.program = program;
  }

  /** Whether a type is {@code AutoCloseable}, has a {@code close()}, or is modelled as one. */
  public boolean isResource(@Nullable Type type) {
    if (type == null || !(type.hasTag(TypeTag.CLASS) || type.hasTag(TypeTag.TYPEVAR))) {
      return false;
    }
    Boolean answer = known.get(type.tsym);
    if (answer == null) {
      answer =
          program.isCloseable(type)
              || program.models().is(type, Effect.RESOURCE)
              || (type.hasTag(TypeTag.CLASS) && !Program.isInJdk(type.tsym) && close(type) != null);
      known.put(type.tsym, answer);
    }
    return answer;
  }

  /** Whether a type is a resource, or brings one as {@code Future<Socket>} does. */
  public boolean bringsResource(@Nullable Type type) {
    return isResource(type)
        || (type != null
            && type.getTypeArguments().size() == 1
            && isResource(type.getTypeArguments().head));
  }

  /** Whether a type is one that a callee may well use up and close, or keep working with. */
  public boolean isStream(@Nullable Type type) {
    return program.isAnyOf(type, STREAMS);
  }

  /** Whether every object of a type stands for a descriptor or a connection. */
  public boolean isHandle(Type type) {
    return program.isAnyOf(type, HANDLES);
  }

  public boolean holdsNothing(@Nullable Type type) {
    return program.models().is(type, Effect.IN_MEMORY)
        || program.models().is(type, Effect.NEEDS_NO_CLOSE);
  }

  public boolean isGivenResource(Call call) {
    for (ExpressionTree argument : call.arguments()) {
      if (program.isCloseable(Nodes.type(argument)) && !Nodes.isThis(argument)) {
        return true;
      }
    }
    return false;
  }

  /** The {@code close()} that an object of a type has, its own or inherited. */
  public @Nullable MethodSymbol close(Type type) {
    if (!type.hasTag(TypeTag.CLASS)) {
      return null;
    }
    Name close = type.tsym.name.table.names.close;
    for (Type supertype : program.types().closure(type)) {
      for (Symbol member : supertype.tsym.members().getSymbolsByName(close)) {
        if (member instanceof MethodSymbol method
            && !method.isStatic()
            && method.type.getParameterTypes().isEmpty()) {
          return method;
        }
      }
    }
    return null;
  }

  /** Whether a method assigns a field of such a type, itself or through its object's others. */
  public boolean isFieldAssignedBy(@Nullable MethodSymbol method) {
    for (VarSymbol field : program.sources().fieldsAssignedBy(method)) {
      if (isResource(field.type)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether a helper gives a resource under a type of the project's that cannot be closed: a plain
   * interface, or an object that has it in a field. A library's type counts if it has a peer, as
   * {@code DataSource}.
   */
  public boolean hidesResource(Call call) {
    Type type = call.resultType();
    if (call.isNew()
        || type == null
        || !type.hasTag(TypeTag.CLASS)
        || !(program.sources().declares(type.tsym) || program.models().is(type, Effect.REMOTE))
        || isResource(type)) {
      return false;
    }
    Body helper = program.dispatch().onlyHelper(call);
    // Stored first, so that recursion ends.
    if (helper != null && hiding.putIfAbsent(helper, false) == null) {
      hiding.put(helper, makesResource(helper));
    }
    return hiding.getOrDefault(helper, false);
  }

  private boolean makesResource(Body helper) {
    return helper.results().stream()
            .anyMatch(
                result -> isResource(Nodes.type(result)) || Call.is(result, this::hidesResource))
        || (hasResourceField(helper.resultType())
            && helper.calls().stream().anyMatch(call -> isResource(call.resultType())));
  }

  public boolean hasResourceField(@Nullable Type type) {
    return type != null
        && type.hasTag(TypeTag.CLASS)
        && type.tsym
            .members()
            .anyMatch(
                member ->
                    member instanceof VarSymbol
                        && !Nodes.isStatic(member)
                        && isResource(member.type));
  }
}
