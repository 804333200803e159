package dev.ferror.processor.analysis;

import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Closing;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;

/** Validates one declaration and makes its plan. */
final class Planner {
  private final ProcessingEnvironment env;
  private final Declaration declaration;
  private final Report report;
  private final Mentions mentions;
  private final TypeNames names;

  Planner(ProcessingEnvironment env, Sources sources, Declaration declaration, Report report) {
    this.env = env;
    this.declaration = declaration;
    this.report = report;
    this.mentions = new Mentions(env.getElementUtils(), declaration.packageName());
    this.names = new TypeNames(declaration, sources, mentions);
  }

  /** Returns the plan, or nothing once errors are reported. */
  Optional<Plan> plan() throws MisuseException {
    List<Member> members = new Selection(env.getTypeUtils(), declaration, report).select();
    requireAlwaysMethods(members);
    boolean closeable = members.stream().anyMatch(Member::isClose);
    Collisions collisions = new Collisions(env, declaration.wrapped(), closeable);
    List<Plan.Method> methods = new ArrayList<>();
    List<String> obstacles = new ArrayList<>();
    for (Member member : members) {
      Plan.Method method =
          new Plan.Method(member, Signature.of(member, names, mentions), choice(member));
      Optional<String> obstacle = obstacle(member, collisions);
      if (obstacle.isPresent() && declaration.isForeign() && member.listing().isEmpty()) {
        obstacles.add(obstacle.get());
      } else if (obstacle.isPresent()) {
        report.error(
            member.face(),
            obstacle.get()
                + (declaration.isForeign()
                    ? ". Remove it from the list, and call it through attempt()."
                    : ". Rename or change it, or list the other methods in an interface annotated"
                        + " @ErrorState(of = %s.class)."
                            .formatted(declaration.wrapped().getSimpleName())));
      } else if (!member.isClose()) {
        methods.add(method);
      }
    }
    if (!obstacles.isEmpty()) {
      throw new MisuseException(
          "%s. List the methods that you need in the body of %s%s."
              .formatted(
                  String.join("; ", obstacles),
                  declaration.annotated().getSimpleName(),
                  declaration.whole() ? ", and remove 'whole'" : ""));
    }
    if (report.hasErrors()) {
      return Optional.empty();
    }
    ErrorTypes errors = new ErrorTypes(env.getTypeUtils(), declaration, names, members);
    if (closeable && errors.mayBeInterrupted()) {
      mentions.lint("try");
    }
    Closing closing = closeable ? closing(errors) : Closing.NONE;
    return Optional.of(new Plan(declaration, errors.errors(), closing, methods, names, mentions));
  }

  /** A misspelt name would leave the cleanup skipped, which is what the user set out to prevent. */
  private void requireAlwaysMethods(List<Member> members) throws MisuseException {
    for (String name : declaration.always()) {
      if (!report.hasErrors() && members.stream().noneMatch(m -> m.name().equals(name))) {
        throw new MisuseException(
            "'always' names %s, but %s has no such method. Correct the name, or remove it."
                .formatted(
                    env.getElementUtils().getConstantExpression(name),
                    declaration.wrapper().simpleName()));
      }
    }
  }

  private Closing closing(ErrorTypes errors) {
    return Mirrors.inherits(declaration.wrapped(), Closeable.class)
            && errors.allInherit(IOException.class)
        ? Closing.CLOSEABLE
        : Closing.AUTO_CLOSEABLE;
  }

  private Optional<String> obstacle(Member member, Collisions collisions) {
    Optional<Element> hidden = mentions.takeHidden();
    if (collisions.collides(member)) {
      return Optional.of(
          "%s collides with the wrapper's own %s()"
              .formatted(Mirrors.describe(member.face()), member.name()));
    }
    return hidden.map(
        type ->
            "%s uses %s, which %s cannot see"
                .formatted(
                    Mirrors.describe(member.face()), type, declaration.wrapper().simpleName()));
  }

  private Optional<ChosenFallbacks.Choice> choice(Member member) {
    Optional<ExecutableElement> annotated = member.annotatedWith(Api.FALLBACK);
    if (annotated.isEmpty()) {
      return Optional.empty();
    }
    if (member.fallsBackToThis()) {
      if (!Children.returnsOwnWrapper(env.getTypeUtils(), declaration, member)) {
        report.error(
            member.face(),
            "@Fallback(\"this\") needs a method that returns %s. Change the result, or the value."
                .formatted(declaration.annotated().getSimpleName()));
      }
      return Optional.empty();
    }
    try {
      return Optional.of(
          new ChosenFallbacks(env, declaration, mentions).read(member, annotated.get()));
    } catch (MisuseException e) {
      report.error(member.face(), e.advice());
      return Optional.empty();
    }
  }
}
