package dev.ferror.cli.compile;

import dev.ferror.cli.source.Source;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lets code compile that uses the JDK's internals or is part of the JDK, as its own build does. */
final class JdkModules {
  private static final Pattern IMPORT =
      Pattern.compile("import (?:static )?((?:sun|com\\.sun|jdk)\\.[a-z0-9_.]+)\\.[A-Z*]");

  private JdkModules() {}

  /** The root that holds a module's source, going by the layout of the JDK's src.zip. */
  static Optional<Path> moduleRoot(Collection<Path> roots) {
    return roots.stream()
        .filter(root -> String.valueOf(root.getFileName()).matches("(java|jdk)\\..*"))
        .filter(root -> ModuleFinder.ofSystem().find(root.getFileName().toString()).isPresent())
        .findFirst();
  }

  /** Options that export all of each module whose hidden packages the sources import. */
  static List<String> exportsFor(List<Source> sources) {
    Set<String> imported =
        sources.stream()
            .flatMap(source -> IMPORT.matcher(source.text()).results())
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    List<String> options = new ArrayList<>();
    if (imported.isEmpty()) {
      return options;
    }
    for (ModuleReference reference : ModuleFinder.ofSystem().findAll()) {
      ModuleDescriptor module = reference.descriptor();
      Set<String> hidden = new HashSet<>(module.packages());
      module.exports().stream()
          .filter(e -> !e.isQualified())
          .forEach(e -> hidden.remove(e.source()));
      if (hidden.stream().anyMatch(imported::contains)) {
        hidden.forEach(
            p -> options.add("--add-exports=" + module.name() + "/" + p + "=ALL-UNNAMED"));
      }
    }
    return options;
  }
}
