package dev.ferror.processor.analysis;

import dev.ferror.processor.model.Api;
import java.util.List;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Finds methods that cannot stand beside the members that every wrapper has. */
final class Collisions {
  private static final Set<String> WITHOUT_PARAMETERS =
      Set.of("hasError", "error", "throwIfError", "clearError", "stickyState");

  private final Types types;
  private final Elements elements;
  private final TypeElement wrapped;
  private final boolean closeable;

  Collisions(ProcessingEnvironment env, TypeElement wrapped, boolean closeable) {
    this.types = env.getTypeUtils();
    this.elements = env.getElementUtils();
    this.wrapped = wrapped;
    this.closeable = closeable;
  }

  /** An overload is fine, unless it would take calls that are meant for the wrapper's member. */
  boolean collides(Member member) {
    List<? extends TypeMirror> parameters = member.type().getParameterTypes();
    if (parameters.isEmpty()) {
      return WITHOUT_PARAMETERS.contains(member.name())
          || (closeable && member.is("tryClose"))
          || (member.is("clone") && !Mirrors.isReference(member.result()));
    }
    TypeMirror erased = types.erasure(parameters.get(0));
    if (erased.getKind() != TypeKind.DECLARED) {
      return false;
    }
    TypeElement first = Mirrors.element(erased);
    boolean single = parameters.size() == 1;
    boolean likeFactory = single || (parameters.size() == 2 && mayBeSticky(parameters.get(1)));
    return switch (member.name()) {
      case "setError" -> single && Mirrors.inherits(first, Throwable.class);
      case "attempt" -> single && Mirrors.isFunctional(elements, first);
      case "open" -> likeFactory && Mirrors.isFunctional(elements, first);
      case "wrap" -> likeFactory && Mirrors.inherits(first, Mirrors.name(wrapped));
      default -> false;
    };
  }

  private boolean mayBeSticky(TypeMirror type) {
    String name = Mirrors.name(types.erasure(type));
    return name.equals(Api.STICKY.canonicalName()) || name.equals("java.lang.Object");
  }
}
