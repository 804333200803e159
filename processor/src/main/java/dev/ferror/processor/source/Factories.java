package dev.ferror.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Closing;
import dev.ferror.processor.model.Wrapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.Modifier;

/** Writes the static methods {@code wrap} and {@code open}. */
final class Factories {
  private static final String ADOPTED = "other.stickyState().adopt($Z$L)";
  private static final String SHARES =
      "shares the state of another: one failure stops both, and one check\ncovers both.";

  private final Wrapper wrapper;
  private final CodeBlock policy;
  private final String diamond;

  Factories(Wrapper wrapper) {
    this.wrapper = wrapper;
    this.policy = PolicyCode.reference(wrapper.errors());
    this.diamond = wrapper.typeVariables().isEmpty() ? "" : "<>";
  }

  static ParameterSpec delegateParameter(Wrapper wrapper) {
    ParameterSpec.Builder parameter = ParameterSpec.builder(wrapper.delegateType(), "delegate");
    if (wrapper.closing() != Closing.NONE) {
      parameter.addAnnotation(Api.OWNING);
    }
    return parameter.build();
  }

  List<MethodSpec> build() {
    CodeBlock own = CodeBlock.of("$T.create($L)", Api.STICKY_STATE, policy);
    CodeBlock shared = CodeBlock.of("$T.sharing($L, other)", Api.STICKY_STATE, policy);
    TypeName anySticky =
        ParameterizedTypeName.get(Api.STICKY, WildcardTypeName.subtypeOf(ClassName.OBJECT));
    List<MethodSpec> methods = new ArrayList<>();
    methods.add(wrap(own, "$L").addJavadoc("Returns a wrapper with a state of its own.\n").build());
    methods.add(
        wrap(shared, "$L")
            .addJavadoc("Returns a wrapper that $L\n", SHARES)
            .addParameter(anySticky, "other")
            .build());
    if (wrapper.errors().isTypeVariable()) {
      methods.add(forSameErrorType(wrap(shared, ADOPTED)));
    }
    methods.add(
        open(own, "$L")
            .addJavadoc(
                "Opens the delegate. If that throws, returns a wrapper that has already failed.\n")
            .build());
    methods.add(
        open(shared, "$L")
            .addJavadoc(
                "Opens a wrapper that $L If that state has an error, the supplier is not called.\n",
                SHARES)
            .addParameter(anySticky, "other")
            .build());
    if (wrapper.errors().isTypeVariable()) {
      methods.add(forSameErrorType(open(shared, ADOPTED)));
    }
    return methods;
  }

  /**
   * Nothing can be tested against a type variable at run time, so this overload lets the compiler
   * vouch for the other wrapper. The bound Object gives it an erasure of its own.
   */
  private MethodSpec forSameErrorType(MethodSpec.Builder method) {
    NameAllocator names = new NameAllocator();
    wrapper.typeVariables().forEach(variable -> names.newName(variable.name()));
    TypeVariableName other =
        TypeVariableName.get(
            names.newName("S"),
            // JavaPoet would drop the bound if it knew it for Object.
            TypeVariableName.get("java.lang.Object"),
            ParameterizedTypeName.get(Api.STICKY, wrapper.errors().type()));
    return method
        .addJavadoc(
            "Shares the state of a wrapper with the same error type, so each throws the other's errors.\n")
        .addTypeVariable(other)
        .addParameter(other, "other")
        .build();
  }

  private MethodSpec.Builder wrap(CodeBlock state, String result) {
    return factory("wrap")
        .addParameter(delegateParameter(wrapper))
        .addStatement("$T.requireNonNull(delegate, $S)", Objects.class, "delegate")
        .addStatement(
            "return " + result,
            CodeBlock.of("new $T$L(delegate,$W$L)", wrapper.name(), diamond, state));
  }

  private MethodSpec.Builder open(CodeBlock state, String result) {
    MethodSpec.Builder method = factory("open");
    if (wrapper.closing() != Closing.NONE) {
      method.addAnnotation(Api.OWNING);
    }
    TypeName opener =
        ParameterizedTypeName.get(
            Api.OPENER,
            WildcardTypeName.subtypeOf(wrapper.delegateType()),
            PolicyCode.callerMayThrow(wrapper.errors()));
    return method
        .addParameter(opener, "supplier")
        .addStatement("$T<$T> state = $L", Api.STICKY_STATE, wrapper.errors().type(), state)
        .addStatement(
            "return " + result,
            CodeBlock.of("new $T$L(state.open(supplier), state)", wrapper.name(), diamond));
  }

  private MethodSpec.Builder factory(String name) {
    return MethodSpec.methodBuilder(name)
        .addModifiers(Modifier.PUBLIC, Modifier.STATIC)
        .addTypeVariables(wrapper.typeVariables())
        .returns(wrapper.type());
  }
}
