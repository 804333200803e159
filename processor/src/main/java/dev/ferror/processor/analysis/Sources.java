package dev.ferror.processor.analysis;

import com.palantir.javapoet.ClassName;
import dev.ferror.processor.model.Api;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** What the compilation has in source form, by name, over all rounds so far. */
public final class Sources {
  private final Set<String> handWritten = new HashSet<>();
  private final Set<String> wrappers = new HashSet<>();
  private final Set<String> annotated = new HashSet<>();

  /** The first interface to ask for each wrapper name. */
  private final Map<String, String> claims = new HashMap<>();

  public void addRoots(Set<? extends Element> roots) {
    for (TypeElement type : ElementFilter.typesIn(roots)) {
      String name = Mirrors.name(type);
      boolean ours =
          claims.containsKey(name)
              || Mirrors.annotation(type, Api.GENERATED)
                  .filter(generated -> generated.toString().contains(Api.GENERATOR))
                  .isPresent();
      if (!handWritten.contains(name)) {
        (ours ? wrappers : handWritten).add(name);
      }
    }
  }

  public void addAnnotated(TypeElement type) {
    annotated.add(Mirrors.name(type));
    claims.putIfAbsent(Declaration.wrapperName(type).canonicalName(), Mirrors.name(type));
  }

  boolean isAnnotated(TypeElement type) {
    return annotated.contains(Mirrors.name(type));
  }

  /** Whether a message on this element would have a position. */
  boolean contains(Element element) {
    return handWritten.contains(Mirrors.name(Mirrors.topLevel(element)));
  }

  boolean hasHandWritten(ClassName name) {
    return handWritten.contains(name.canonicalName());
  }

  /** Whether the wrapper is among the sources, as when a tool is given earlier output too. */
  boolean hasWrapper(ClassName name) {
    return wrappers.contains(name.canonicalName());
  }

  Optional<String> claimant(ClassName wrapper) {
    return Optional.ofNullable(claims.get(wrapper.canonicalName()));
  }
}
