package dev.ferror.cli.project;

import dev.ferror.cli.source.Problem;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A project as a build plugin describes it: for each module a file, which is an effective pom or a
 * description of Gradle's source sets.
 *
 * @param checked the modules to check; the others are only read
 */
public record DescribedBuild(Build build, List<Checked> checked) {
  /** A module, with its own parameters over those of the request. */
  public record Checked(List<Unit> units, Message parameters) {}

  public static DescribedBuild read(Message request, Consumer<Problem> problems)
      throws IOException {
    List<Path> modules = request.paths("modules");
    List<Pom> poms = new ArrayList<>();
    if (request.text("tool").equals("maven")) {
      for (Path module : modules) {
        poms.add(new Pom(Xml.read(module)));
      }
    }
    Set<Path> chosen = Set.copyOf(request.paths("checked"));
    List<Unit> all = new ArrayList<>();
    List<Checked> checked = new ArrayList<>();
    for (int i = 0; i < modules.size(); i++) {
      boolean isChosen = chosen.contains(modules.get(i));
      Consumer<Problem> told = isChosen ? problems : ignored -> {};
      List<Unit> units =
          poms.isEmpty()
              ? Gradle.read(Message.read(modules.get(i)), told)
              : new Reactor(poms).units(poms.get(i), request.paths(i + ".classPath"), told);
      all.addAll(units);
      List<String> missing = request.list(i + ".missing");
      if (!missing.isEmpty()) {
        told.accept(
            Maven.missing(Path.of(request.text(i + ".folder")), String.join(", ", missing)));
      }
      if (isChosen) {
        checked.add(new Checked(units, request.section(i + ".")));
      }
    }
    return new DescribedBuild(new Build(all), checked);
  }
}
