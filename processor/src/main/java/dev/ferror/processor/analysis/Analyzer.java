package dev.ferror.processor.analysis;

import dev.ferror.processor.model.Wrapper;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;

/** Turns annotated interfaces into models of their wrappers. It is good for one round. */
public final class Analyzer {
  private record Planned(Optional<Plan> plan, Report report) {}

  private final ProcessingEnvironment env;
  private final Sources sources;
  private final Children children;
  private final Map<TypeElement, Planned> planned = new HashMap<>();

  public Analyzer(ProcessingEnvironment env, Sources sources) {
    this.env = env;
    this.sources = sources;
    this.children = new Children(env.getTypeUtils(), sources, this::planOfChild);
  }

  /**
   * Analyzes an interface, once per round.
   *
   * @throws MissingTypeException if that needs a type which does not exist yet
   */
  public Analysis analyze(TypeElement type) {
    Planned result = plan(type);
    Optional<Wrapper> wrapper =
        result
            .plan()
            .map(plan -> new Assembler(env, children, plan, result.report()).assemble())
            .filter(model -> !sources.hasWrapper(model.name()));
    return new Analysis(wrapper, result.report().problems());
  }

  private Planned plan(TypeElement type) {
    return planned.computeIfAbsent(type, this::makePlan);
  }

  private Planned makePlan(TypeElement type) {
    Report report = new Report(type, sources);
    try {
      Declaration declaration = Declaration.read(type);
      requireFreeName(declaration);
      return new Planned(new Planner(env, sources, declaration, report).plan(), report);
    } catch (MisuseException e) {
      report.error(type, e.advice());
      return new Planned(Optional.empty(), report);
    }
  }

  private void requireFreeName(Declaration declaration) throws MisuseException {
    String name = Mirrors.name(declaration.annotated());
    String claimant = sources.claimant(declaration.wrapper()).orElse(name);
    if (!claimant.equals(name)) {
      throw new MisuseException(
          "%s and %s would both give the class name %s. Rename one of them."
              .formatted(claimant, name, declaration.wrapper().simpleName()));
    }
    if (sources.hasHandWritten(declaration.wrapper())) {
      throw new MisuseException(
          "The wrapper of %s would be %s, which already exists. Rename one of them."
              .formatted(declaration.annotated().getSimpleName(), declaration.wrapper()));
    }
  }

  /** A library's interface has a wrapper only if the library was built with this processor. */
  private Optional<Plan> planOfChild(TypeElement type) {
    boolean exists =
        sources.isAnnotated(type)
            || env.getElementUtils().getTypeElement(Declaration.wrapperName(type).canonicalName())
                != null;
    return exists ? plan(type).plan() : Optional.empty();
  }
}
