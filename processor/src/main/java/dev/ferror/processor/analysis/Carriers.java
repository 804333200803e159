package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import dev.ferror.processor.model.Errors.Carrier;
import dev.ferror.processor.model.Errors.Takes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Chooses the exception in which a wrapper reports an error of a type that it does not declare. */
final class Carriers {
  private static final Map<List<String>, Takes> CONSTRUCTORS =
      Map.of(
          List.of("java.lang.Throwable"), Takes.CAUSE,
          List.of("java.lang.String", "java.lang.Throwable"), Takes.MESSAGE_AND_CAUSE,
          List.of("java.io.IOException"), Takes.IO_CAUSE,
          List.of("java.lang.String"), Takes.MESSAGE,
          List.of(), Takes.NOTHING);

  private Carriers() {}

  static Optional<Carrier> choose(List<TypeElement> candidates, String packageName) {
    List<Carrier> carriers = new ArrayList<>();
    for (TypeElement type : candidates) {
      if (!canCarry(type) || (!carriers.isEmpty() && Mirrors.isUnchecked(type))) {
        continue;
      }
      for (ExecutableElement constructor :
          ElementFilter.constructorsIn(type.getEnclosedElements())) {
        Takes takes =
            CONSTRUCTORS.get(
                constructor.getParameters().stream().map(p -> Mirrors.name(p.asType())).toList());
        if (takes != null
            && Mirrors.isVisible(constructor, packageName)
            && constructor.getThrownTypes().isEmpty()
            && Mirrors.annotation(constructor, ClassName.get(Deprecated.class)).isEmpty()) {
          carriers.add(new Carrier(ClassName.get(type), takes));
        }
      }
    }
    return carriers.stream().min(Comparator.comparing(Carrier::takes));
  }

  /** A made-up interrupt or Error would tell the caller something untrue. */
  private static boolean canCarry(TypeElement type) {
    return !Mirrors.has(type, Modifier.ABSTRACT)
        && (type.getNestingKind() == NestingKind.TOP_LEVEL || Mirrors.has(type, Modifier.STATIC))
        && !Mirrors.inherits(type, InterruptedException.class)
        && !Mirrors.inherits(type, Error.class);
  }
}
