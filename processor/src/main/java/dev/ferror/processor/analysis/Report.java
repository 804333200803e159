package dev.ferror.processor.analysis;

import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/** Collects the problems of one annotated interface. */
final class Report {
  private final TypeElement annotated;
  private final Sources sources;
  private final List<Problem> problems = new ArrayList<>();

  Report(TypeElement annotated, Sources sources) {
    this.annotated = annotated;
    this.sources = sources;
  }

  void error(Element element, String message) {
    add(Diagnostic.Kind.ERROR, element, message);
  }

  void warning(Element element, String message) {
    add(Diagnostic.Kind.WARNING, element, message);
  }

  private void add(Diagnostic.Kind kind, Element element, String message) {
    problems.add(new Problem(kind, sources.contains(element) ? element : annotated, message));
  }

  boolean hasErrors() {
    return problems.stream().anyMatch(problem -> problem.kind() == Diagnostic.Kind.ERROR);
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }
}
