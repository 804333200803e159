package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The elements that a wrapper's source names, and the javac warnings that this would raise. */
final class Mentions {
  private static final ClassName RESTRICTED = ClassName.get("jdk.internal.javac", "Restricted");

  private final Elements elements;
  private final Set<String> lintKeys = new TreeSet<>();
  private final String packageName;
  private @Nullable Element hidden;

  Mentions(Elements elements, String packageName) {
    this.elements = elements;
    this.packageName = packageName;
  }

  void type(TypeElement type) {
    if (!Mirrors.isVisible(type, packageName)) {
      hidden = type;
    }
    Mirrors.nesting(type).forEach(this::use);
  }

  void use(Element element) {
    if (Mirrors.annotation(element, RESTRICTED).isPresent()) {
      lint("restricted");
    }
    if (elements.isDeprecated(element)) {
      boolean forRemoval =
          Mirrors.annotation(element, ClassName.get(Deprecated.class))
              .flatMap(annotation -> Mirrors.value(annotation, "forRemoval"))
              .filter(Boolean.TRUE::equals)
              .isPresent();
      lint(forRemoval ? "removal" : "deprecation");
    }
  }

  void lint(String... keys) {
    lintKeys.addAll(List.of(keys));
  }

  /** Returns a type, mentioned since the last call, that the wrapper's package cannot see. */
  Optional<Element> takeHidden() {
    Optional<Element> found = Optional.ofNullable(hidden);
    hidden = null;
    return found;
  }

  Set<String> lintKeys() {
    return lintKeys;
  }
}
