package dev.ferror.cli.project;

import dev.ferror.cli.source.Language;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The modules of a Maven project. */
record Reactor(List<Pom> poms) {
  /** The main and test code of a module whose outside dependencies are these jars. */
  List<Unit> units(Pom pom, List<Path> jars, Consumer<Problem> problems) {
    Consumer<String> tooNew = note -> problems.accept(new Problem(Severity.NOTE, pom.id(), note));
    List<Unit> units = new ArrayList<>();
    for (Pom.Part part : Pom.Part.values()) {
      List<CompilerSettings> compilations = CompilerSettings.of(pom, part);
      List<Path> classPath = classPath(pom, part, jars);
      units.add(unit(compilations.get(0), classPath, List.of(pom.classes(part)), tooNew));
      // The others build on the usual one, and no other module sees them.
      List<Path> onTop = Stream.concat(Stream.of(pom.classes(part)), classPath.stream()).toList();
      compilations.stream()
          .skip(1)
          .forEach(other -> units.add(unit(other, onTop, List.of(), tooNew)));
    }
    return units;
  }

  private List<Path> classPath(Pom pom, Pom.Part part, List<Path> jars) {
    List<Path> classPath = new ArrayList<>();
    if (part == Pom.Part.TEST) {
      classPath.add(pom.classes(Pom.Part.MAIN));
    }
    for (Xml dependency : pom.dependencies()) {
      if (part == Pom.Part.TEST || !dependency.text("scope").equals("test")) {
        boolean tests =
            dependency.text("type").equals("test-jar")
                || dependency.text("classifier").equals("tests");
        poms.stream()
            .filter(sibling -> sibling.id().equals(Pom.id(dependency)))
            .forEach(
                sibling -> classPath.add(sibling.classes(tests ? Pom.Part.TEST : Pom.Part.MAIN)));
      }
    }
    classPath.addAll(jars);
    return classPath;
  }

  private static Unit unit(
      CompilerSettings compiler,
      List<Path> classPath,
      List<Path> outputs,
      Consumer<String> tooNew) {
    List<Path> roots = compiler.roots();
    return new Unit(
        roots,
        compiler.generatedRoots(),
        compiler.includes(),
        compiler.excludes(),
        classPath,
        outputs,
        Language.ofBuild(compiler.arguments(), roots.isEmpty() ? ignored -> {} : tooNew),
        compiler.encoding());
  }
}
