package dev.ferror.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.gradle.api.Action;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.compile.JavaCompile;
import org.gradle.language.base.plugins.LifecycleBasePlugin;
import org.jspecify.annotations.Nullable;

/** Registers one project's tasks. They read the project through providers, and never hold it. */
final class Tasks {
  private static final String DESCRIBE = "ferrorDescribe";
  private static final String ANALYZE = "ferrorAnalyze";
  private static final String CHECK = "ferrorCheck";
  private static final String FIX = "ferrorFix";
  private static final String BASELINE = "ferrorBaseline";
  private static final String PRUNE = "ferrorPrune";

  private final Project project;
  private final boolean isolated;
  private final Neighbours neighbours;
  private @Nullable Description description;

  Tasks(Project project, boolean isolated) {
    this.project = project;
    this.isolated = isolated;
    this.neighbours = new Neighbours(project, isolated);
  }

  void addAll() {
    addDescribe();
    addBaselineTasks();
    add(ANALYZE, AnalyzeTask.class, this::setUpAnalyze);
    add(CHECK, CheckTask.class, this::setUpCheck);
    addChange(
        FIX,
        "fix",
        "Applies the safe fixes of the findings that are not in the baseline.",
        () -> neighbours.covered().stream().skip(1).collect(Collectors.toList()));
    project
        .getPlugins()
        .withType(
            LifecycleBasePlugin.class,
            base -> Compatibility.configure(project, "check", check -> check.dependsOn(CHECK)));
  }

  void addDescribe() {
    add(
        DESCRIBE,
        DescribeTask.class,
        task -> {
          task.setUp(
              project.provider(this::description), project.provider(() -> descriptionOf(project)));
          // If the build also compiles, its classes and generated sources are there to be read.
          task.mustRunAfter(project.getTasks().withType(JavaCompile.class), later(this::products));
          task.dependsOn(later(this::prepareDescription));
        });
  }

  /**
   * Reads the project before any task runs, since plugins for Java modules empty a compile task's
   * class path as it starts. Returns what has to be built first.
   */
  private Collection<FileCollection> prepareDescription() {
    Collection<FileCollection> classPaths = description().classPaths();
    return neighbours.areOutOfReach() ? classPaths : List.of();
  }

  private Description description() {
    if (description == null) {
      description = Description.of(project);
    }
    return description;
  }

  private List<Object> products() {
    List<Object> products = new ArrayList<>();
    for (SourceSet set : Compatibility.sourceSets(project)) {
      products.add(set.getOutput());
      products.add(set.getJava());
      Optional.ofNullable(project.getTasks().findByName(set.getJarTaskName()))
          .ifPresent(products::add);
    }
    return products;
  }

  /** Each project changes its own part of the baseline. */
  void addBaselineTasks() {
    addChange(
        BASELINE,
        "baseline",
        "Accepts today's findings, so that ferrorCheck fails only on new ones.",
        () -> neighbours.below(BASELINE));
    addChange(
        PRUNE,
        "prune",
        "Removes the baseline's entries for mistakes that are gone.",
        () -> neighbours.below(PRUNE));
  }

  private void addChange(String name, String goal, String purpose, Supplier<List<Project>> below) {
    add(
        name,
        ChangeTask.class,
        task -> {
          list(task, purpose);
          task.setUp(
              project.provider(() -> command(goal, name, neighbours.folderOf(project, name))));
          task.dependsOn(
              later(() -> pathsOf(neighbours.used(), DESCRIBE)),
              later(() -> pathsOf(below.get(), name)));
        });
  }

  private void setUpAnalyze(AnalyzeTask task) {
    task.setUp(
        project.provider(this::analysis),
        project
            .files(later(() -> Description.writtenRoots(project)))
            .getAsFileTree()
            .matching(files -> files.include("**/*.java")));
    task.dependsOn(later(() -> pathsOf(neighbours.used(), DESCRIBE)));
    task.mustRunAfter(FIX, BASELINE, PRUNE);
  }

  private Command analysis() {
    // A project that covers others keeps its own reports apart from those of them all.
    File reports = neighbours.covered().size() > 1 ? new File(reports(), "own") : reports();
    Command command = command("check", ANALYZE, reports);
    command
        .request()
        .set("results", new File(neighbours.folderOf(project, ANALYZE), AnalyzeTask.RESULTS));
    return command;
  }

  private void setUpCheck(CheckTask task) {
    list(task, "Reports I/O mistakes, and fails on any that is not in the baseline.");
    task.setUp(
        project.provider(() -> command("merge", CHECK, reports())),
        project.provider(
            () ->
                neighbours.covered().stream()
                    .map(each -> neighbours.folderOf(each, ANALYZE))
                    .collect(Collectors.toList())));
    task.dependsOn(later(() -> pathsOf(neighbours.covered(), ANALYZE)));
    // Else one project's failure would stop the build before the report of all is written.
    task.mustRunAfter(later(() -> pathsOf(neighbours.covering(), CHECK)));
  }

  private Command command(String goal, String task, File reports) {
    Optional<FerrorExtension> settings = FerrorPlugin.extensionOf(project);
    Message request =
        new Parameters(project, isolated, settings.orElseGet(FerrorExtension::new)).request();
    request.set("goal", goal);
    request.set("reports", reports);
    request.set("sarif", new File(reports, "ferror.sarif"));
    request.set("html", new File(reports, "ferror.html"));
    String path = project.getPath().substring(1).replace(':', '/');
    request.set(
        "category",
        reports.getName().equals("own") ? (path + "/own").replaceFirst("^/", "") : path);
    Collection<Project> read = goal.equals("merge") ? neighbours.covered() : neighbours.used();
    request.add("modules", read.stream().map(this::descriptionOf).collect(Collectors.toList()));
    request.add("checked", settings.isPresent() ? List.of(descriptionOf(project)) : List.of());
    return new Command(
        request,
        Compatibility.buildFolder(project).resolve("tmp/" + task).toFile(),
        new File(project.getGradle().getGradleUserHomeDir(), "caches/ferror"));
  }

  private File reports() {
    return Compatibility.buildFolder(project).resolve("reports/ferror").toFile();
  }

  private File descriptionOf(Project other) {
    return new File(neighbours.folderOf(other, DESCRIBE), "description.properties");
  }

  private <T extends Task> void add(String name, Class<T> type, Action<T> setUp) {
    if (!project.getTasks().getNames().contains(name)) {
      Compatibility.register(project, name, type, setUp);
    }
  }

  private static void list(Task task, String description) {
    task.setGroup(LifecycleBasePlugin.VERIFICATION_GROUP);
    task.setDescription(description);
  }

  private static List<String> pathsOf(Collection<Project> projects, String task) {
    return projects.stream()
        .map(each -> (each.getPath().equals(":") ? "" : each.getPath()) + ":" + task)
        .collect(Collectors.toList());
  }

  /** Gradle calls it once the build scripts have run. */
  private static Callable<Object> later(Callable<Object> value) {
    return value;
  }
}
