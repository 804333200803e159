package dev.ferror.processor.source;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeVariableName;
import com.palantir.javapoet.WildcardTypeName;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Errors;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Modifier;

/** Spells a wrapper's exceptions as the runtime's {@code ErrorPolicy}. */
final class PolicyCode {
  private static final ClassName IO_EXCEPTION = ClassName.get(IOException.class);

  private PolicyCode() {}

  static CodeBlock reference(Errors errors) {
    if (errors.isTypeVariable()) {
      return CodeBlock.of("$T.ofTypeVariable()", Api.ERROR_POLICY);
    }
    return isPlainIo(errors) ? CodeBlock.of("$T.IO", Api.ERROR_POLICY) : CodeBlock.of("POLICY");
  }

  static Optional<FieldSpec> field(Errors errors) {
    if (errors.isTypeVariable() || isPlainIo(errors)) {
      return Optional.empty();
    }
    CodeBlock.Builder code =
        CodeBlock.builder().add("$T.of($T.class)$>$>", Api.ERROR_POLICY, errors.type());
    if (!errors.declaresItsType()) {
      code.add("\n.declaring($L)", classLiterals(errors.declared()));
    }
    if (typeVariable(errors).isPresent()) {
      code.add("\n.declaringTypeVariable()");
    }
    if (!errors.unchecked().isEmpty()) {
      code.add("\n.capturing($L)", classLiterals(errors.unchecked()));
    }
    errors.carrier().ifPresent(carrier -> code.add("\n$L", carriedBy(carrier)));
    return Optional.of(
        FieldSpec.builder(
                ParameterizedTypeName.get(Api.ERROR_POLICY, errors.type()),
                "POLICY",
                Modifier.PRIVATE,
                Modifier.STATIC,
                Modifier.FINAL)
            .initializer(code.add("$<$<").build())
            .build());
  }

  /** What an opener or step may throw: anything, provided that the wrapper can report it. */
  static TypeName callerMayThrow(Errors errors) {
    return WildcardTypeName.subtypeOf(
        errors.carrier().isPresent()
            ? ClassName.OBJECT
            : typeVariable(errors).orElse(errors.type()));
  }

  private static Optional<TypeName> typeVariable(Errors errors) {
    return errors.declared().stream().filter(TypeVariableName.class::isInstance).findFirst();
  }

  private static boolean isPlainIo(Errors errors) {
    return errors.type().equals(IO_EXCEPTION) && errors.declaresItsType();
  }

  private static CodeBlock classLiterals(List<TypeName> types) {
    return types.stream()
        .filter(ClassName.class::isInstance)
        .map(type -> CodeBlock.of("$T.class", type))
        .collect(CodeBlock.joining(",$W"));
  }

  private static CodeBlock carriedBy(Errors.Carrier carrier) {
    ClassName type = carrier.type();
    return switch (carrier.takes()) {
      case CAUSE -> CodeBlock.of(".carriedBy($T::new)", type);
      case MESSAGE_AND_CAUSE ->
          CodeBlock.of(".carriedBy(cause -> new $T(cause.toString(), cause))", type);
      case IO_CAUSE ->
          CodeBlock.of(
              ".carriedBy(cause -> new $1T($Zcause instanceof $2T ? ($2T) cause : new $2T(cause)))",
              type,
              IO_EXCEPTION);
      case MESSAGE -> CodeBlock.of(".carriedByMessage($T::new)", type);
      case NOTHING -> CodeBlock.of(".carriedByMessage(message -> new $T())", type);
    };
  }
}
