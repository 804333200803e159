package dev.ferror.cli.project;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.ferror.checks.settings.PathPattern;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a pom tells maven-compiler-plugin about one compilation of main or test code. */
final class CompilerSettings {
  private static final String PLUGIN = "maven-compiler-plugin";

  private static final String ROOTS = "compileSourceRoots";

  private final Pom pom;
  private final Pom.Part part;

  /** The execution's configuration, then the plugin's. */
  private final List<Xml> configurations = new ArrayList<>();

  private CompilerSettings(Pom pom, Pom.Part part, Optional<Xml> execution) {
    this.pom = pom;
    this.part = part;
    execution.ifPresent(own -> configurations.addAll(own.all("configuration")));
    pom.plugin(PLUGIN).forEach(plugin -> configurations.addAll(plugin.all("configuration")));
  }

  /**
   * The usual compilation, then those of other folders, such as a multi-release jar's {@code
   * java17}.
   */
  static List<CompilerSettings> of(Pom pom, Pom.Part part) {
    String usualId = part.pick("default-compile", "default-testCompile");
    // A project that mixes languages turns the usual execution off, and adds its own.
    List<Xml> executions =
        pom.executions(PLUGIN, part.pick("compile", "testCompile"))
            .filter(
                execution ->
                    !execution.text("phase").equals("none")
                        && !compilesOnlyTheModuleDescriptor(execution))
            .sorted(
                Comparator.comparing((Xml execution) -> !execution.text("id").equals(usualId))
                    .thenComparing(CompilerSettings::namesRoots))
            .toList();
    return Stream.concat(
            Stream.of(executions.stream().findFirst()),
            executions.stream().skip(1).filter(CompilerSettings::namesRoots).map(Optional::of))
        .map(execution -> new CompilerSettings(pom, part, execution))
        .toList();
  }

  private static boolean namesRoots(Xml execution) {
    return !execution.all("configuration", ROOTS).isEmpty();
  }

  /**
   * The folders to check. An expression such as {@code ${project.compileSourceRoots}} stands for
   * the usual ones.
   */
  List<Path> roots() {
    List<String> named = items(ROOTS);
    Stream<Path> roots =
        named.isEmpty()
            ? pom.roots(part).stream()
            : named.stream()
                .flatMap(
                    root ->
                        root.contains("${")
                            ? pom.roots(part).stream()
                            : Stream.of(pom.resolve(root))
                                .filter(folder -> !pom.isGenerated(folder)));
    return roots.filter(Files::isDirectory).distinct().toList();
  }

  List<Path> generatedRoots() {
    return Stream.concat(
            items(ROOTS).stream().map(pom::resolve).filter(pom::isGenerated),
            pom.generatedRoots(part).stream())
        .toList();
  }

  private static boolean compilesOnlyTheModuleDescriptor(Xml execution) {
    List<Xml> includes = execution.all("configuration", "includes", "*");
    return !includes.isEmpty()
        && includes.stream().allMatch(i -> i.text().endsWith("module-info.java"));
  }

  /** The settings that choose the language, as javac's arguments. */
  List<String> arguments() {
    List<String> arguments = new ArrayList<>();
    forPart("source", "testSource")
        .ifPresent(source -> arguments.addAll(List.of("-source", source)));
    forPart("release", "testRelease")
        .ifPresent(release -> arguments.addAll(List.of("--release", release)));
    if (value("enablePreview").orElse("").equals("true")) {
      arguments.add("--enable-preview");
    }
    Stream.concat(
            items("compilerArgs").stream(),
            forPart("compilerArgument", "testCompilerArgument").stream())
        .forEach(
            text ->
                Splitter.on(CharMatcher.whitespace())
                    .omitEmptyStrings()
                    .split(text)
                    .forEach(arguments::add));
    return arguments;
  }

  List<PathPattern> includes() {
    return items(part.pick("includes", "testIncludes")).stream().map(PathPattern::new).toList();
  }

  List<PathPattern> excludes() {
    return items(part.pick("excludes", "testExcludes")).stream().map(PathPattern::new).toList();
  }

  Charset encoding() {
    return Unit.charset(
        value("encoding").orElse(pom.xml().text("properties", "project.build.sourceEncoding")));
  }

  private Optional<String> forPart(String name, String testName) {
    return value(part.pick(name, testName)).or(() -> value(name));
  }

  private Optional<String> value(String name) {
    return Stream.concat(
            configurations.stream().map(configuration -> configuration.text(name)),
            Stream.of(pom.xml().text("properties", "maven.compiler." + name)))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  private List<String> items(String name) {
    return configurations.stream()
        .flatMap(configuration -> configuration.all(name).stream())
        .findFirst()
        .map(Xml::items)
        .orElse(List.of());
  }
}
