package dev.ferror.checks.analysis.sticky;

import com.sun.tools.javac.code.Attribute;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.DeclaredFallbacks;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the methods of a wrapper do about a failure. It works from class files too. */
final class WrapperMethods {
  static final Set<String> CHECKS =
      Set.of("throwIfError", "error", "hasError", "close", "tryClose");

  private static final Set<String> ALWAYS = Set.of("dev.ferror.Always");
  private static final String PREFIX = "Sticky";

  private final Program program;

  WrapperMethods(Program program) {
    this.program = program;
  }

  /** Whether a call throws or gives the error. Only such a method declares an exception. */
  static boolean isCheck(Call call) {
    return (CHECKS.contains(call.name()) && call.arguments().isEmpty())
        || !call.exceptions().isEmpty();
  }

  static boolean takesError(Call call) {
    return call.name().equals("error") || call.name().equals("tryClose");
  }

  /** Whether a call neither fails nor minds a failure, as {@code position()}. */
  boolean observes(Call call) {
    MethodSymbol method = call.method();
    return method == null
        || program.model(call).has(Effect.OBSERVES)
        || method.owner.equals(program.symbols().objectType.tsym);
  }

  /** Whether a call gives a stream that throws the error of the state. */
  boolean givesView(Call call) {
    return call.name().matches("as(In|Out)putStream")
        && program.isAnyOf(call.receiverType(), List.of(SafeCalls.READER, SafeCalls.WRITER));
  }

  /** Whether a call returns the wrapped type, or the supertype that declares it, unwrapped. */
  boolean givesDelegate(Call call) {
    MethodSymbol target = target(call);
    Type result = call.resultType();
    return target != null
        && result != null
        && (result.tsym.equals(target.owner)
            || result.tsym.equals(Objects.requireNonNull(wrappedBy(call)).tsym));
  }

  boolean isAlways(Call call) {
    return call.method() != null && program.isAnnotated(call.method(), ALWAYS);
  }

  /** False for a call whose target declares no exception, if no unchecked one is captured. */
  boolean canFail(Call call) {
    MethodSymbol target = target(call);
    return target == null
        || !target.getThrownTypes().isEmpty()
        || (call.method() != null && capturesUnchecked(call.method().enclClass()));
  }

  /** The models of the method that a generated wrapper forwards to, or else of its own. */
  Model model(Call call) {
    MethodSymbol target = target(call);
    return target == null ? program.model(call) : program.models().of(target, wrappedBy(call));
  }

  private @Nullable MethodSymbol target(Call call) {
    Type wrapped = wrappedBy(call);
    MethodSymbol method = call.method();
    if (wrapped == null || method == null) {
      return null;
    }
    for (Type type : program.types().closure(wrapped)) {
      for (Symbol member : type.tsym.members().getSymbolsByName(method.name)) {
        if (member instanceof MethodSymbol candidate
            && program
                .types()
                .isSameTypes(
                    erasedParameters(method.type),
                    erasedParameters(program.types().memberType(wrapped, candidate)))) {
          return candidate;
        }
      }
    }
    return null;
  }

  private com.sun.tools.javac.util.List<Type> erasedParameters(Type method) {
    return program.types().erasure(method.getParameterTypes());
  }

  /** The delegate's type is what {@code wrap} takes. */
  private static @Nullable Type wrappedBy(Call call) {
    if (call.method() != null) {
      Symbol wrapper = call.method().owner;
      for (Symbol member : wrapper.members().getSymbols(s -> s.name.contentEquals("wrap"))) {
        if (member instanceof MethodSymbol wrap
            && wrap.isStatic()
            && wrap.getParameters().size() == 1
            && Nodes.hasTag(wrap.getParameters().get(0).type, TypeTag.CLASS)) {
          return wrap.getParameters().get(0).type;
        }
      }
    }
    return null;
  }

  private boolean capturesUnchecked(ClassSymbol wrapper) {
    String name = wrapper.name.toString();
    Symbol declaration =
        name.startsWith(PREFIX) ? typeNamed(name.substring(PREFIX.length()), wrapper.owner) : null;
    return declaration != null
        && declaration.getRawAttributes().stream()
            .filter(annotation -> program.isA(annotation.type, "dev.ferror.ErrorState"))
            .flatMap(annotation -> annotation.values.stream())
            .anyMatch(
                element ->
                    element.fst.name.contentEquals("capture")
                        && !(element.snd instanceof Attribute.Array all && all.values.length == 0));
  }

  /** Finds {@code Outer.Tape} by the name {@code Outer_Tape}. */
  private static @Nullable Symbol typeNamed(String joined, Symbol scope) {
    for (Symbol member : scope.members().getSymbols(ClassSymbol.class::isInstance)) {
      String name = member.name.toString();
      Symbol found =
          joined.startsWith(name + "_")
              ? typeNamed(joined.substring(name.length() + 1), member)
              : null;
      if (found != null || joined.equals(name)) {
        return found == null ? member : found;
      }
    }
    return null;
  }

  /** What a call gives after a failure. It is a plain FALLBACK only if it is exact or empty. */
  Value fallback(Call call, State state) {
    MethodSymbol method = call.method();
    Type type = call.resultType();
    Value unknown = Value.unknown(type).tagged(Role.DERIVED);
    if (method == null || type == null) {
      return unknown;
    }
    if (call.name().equals("attempt") && call.arguments().size() == 2 && target(call) == null) {
      Value given = call.operand(state, 1);
      return given.tagged(given.range().isConstant() ? Role.FALLBACK : Role.DERIVED);
    }
    String chosen = Annotations.fallback(method);
    if (chosen != null) {
      Value literal = DeclaredFallbacks.of(program, chosen.strip(), call, method);
      return literal == null ? unknown : literal.tagged(Role.FALLBACK);
    }
    boolean isRead =
        call.name().equals("read") && (type.hasTag(TypeTag.INT) || type.hasTag(TypeTag.LONG));
    if (isRead || program.mayReturnEof(method)) {
      return Value.constant(-1).tagged(Role.FALLBACK);
    }
    Type plain = program.types().unboxedTypeOrType(type);
    if (Nodes.isIntegral(plain) || plain.hasTag(TypeTag.BOOLEAN)) {
      return Value.constant(0).tagged(Role.FALLBACK);
    }
    // The processor spells out each null fallback, so any other object is an empty one.
    return plain.isPrimitive() ? unknown : Value.NON_NULL.tagged(Role.FALLBACK);
  }
}
