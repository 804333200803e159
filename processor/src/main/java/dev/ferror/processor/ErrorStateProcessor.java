package dev.ferror.processor;

import com.google.auto.service.AutoService;
import dev.ferror.processor.analysis.Analysis;
import dev.ferror.processor.analysis.Analyzer;
import dev.ferror.processor.analysis.MissingTypeException;
import dev.ferror.processor.analysis.Problem;
import dev.ferror.processor.analysis.Sources;
import dev.ferror.processor.model.Api;
import dev.ferror.processor.model.Wrapper;
import dev.ferror.processor.source.WrapperFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/** Generates a sticky-error wrapper for each {@code @ErrorState} interface. */
@AutoService(Processor.class)
public final class ErrorStateProcessor extends AbstractProcessor {
  private final Sources sources = new Sources();

  /**
   * Interfaces that mention a type which a later round may bring. Elements go stale; names don't.
   */
  private final Set<String> waiting = new LinkedHashSet<>();

  /**
   * Interfaces with an error or warning. These are reported last, because javac starts no further
   * round after an error, and would then miss wrappers that have nothing wrong with them.
   */
  private final Set<String> troubled = new LinkedHashSet<>();

  @Override
  public Set<String> getSupportedAnnotationTypes() {
    return Set.of(Api.ERROR_STATE.canonicalName());
  }

  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    sources.addRoots(round.getRootElements());
    List<TypeElement> interfaces = take(waiting);
    for (TypeElement annotation : annotations) {
      for (TypeElement type : ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation))) {
        sources.addAnnotated(type);
        interfaces.add(type);
      }
    }
    Analyzer analyzer = new Analyzer(processingEnv, sources);
    if (round.processingOver()) {
      take(troubled).forEach(type -> guarded(type, () -> report(analyzer, type)));
      // After another processor's error, a missing type is only a consequence.
      if (!round.errorRaised()) {
        interfaces.forEach(type -> guarded(type, () -> report(analyzer, type)));
      }
    } else {
      WrapperFile files = new WrapperFile(processingEnv);
      interfaces.forEach(type -> guarded(type, () -> generate(analyzer, files, type)));
    }
    return false;
  }

  private void generate(Analyzer analyzer, WrapperFile files, TypeElement type) {
    Analysis analysis;
    try {
      analysis = analyzer.analyze(type);
    } catch (MissingTypeException e) {
      waiting.add(type.getQualifiedName().toString());
      return;
    }
    if (!analysis.problems().isEmpty()) {
      troubled.add(type.getQualifiedName().toString());
    }
    if (analysis.wrapper().isPresent()) {
      Wrapper wrapper = analysis.wrapper().get();
      try {
        files.write(wrapper, type);
      } catch (IOException e) {
        error(type, "Cannot write " + wrapper.name() + ": " + e.getMessage());
      }
    }
  }

  private void report(Analyzer analyzer, TypeElement type) {
    try {
      for (Problem problem : analyzer.analyze(type).problems()) {
        processingEnv
            .getMessager()
            .printMessage(problem.kind(), problem.message(), problem.element());
      }
    } catch (MissingTypeException e) {
      error(
          type,
          "Cannot wrap %s, because %s cannot be found. Import it, or add it to the class path."
              .formatted(type.getSimpleName(), e.getMessage()));
    }
  }

  /** Keeps a fault in this processor from taking down the compiler and the other wrappers. */
  private void guarded(TypeElement type, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | StackOverflowError e) {
      String place = Stream.of(e.getStackTrace()).findFirst().map(top -> " at " + top).orElse("");
      error(type, "Ferror failed on " + type + ". Please report this bug: " + e + place);
    }
  }

  private List<TypeElement> take(Set<String> names) {
    List<TypeElement> types = new ArrayList<>();
    for (String name : names) {
      TypeElement type = processingEnv.getElementUtils().getTypeElement(name);
      if (type != null) {
        types.add(type);
      } else {
        processingEnv
            .getMessager()
            .printMessage(
                Diagnostic.Kind.ERROR,
                "Cannot wrap " + name + ", because several modules declare it. Rename one.");
      }
    }
    names.clear();
    return types;
  }

  private void error(Element element, String message) {
    processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, message, element);
  }
}
