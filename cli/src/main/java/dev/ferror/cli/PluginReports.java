package dev.ferror.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.project.Message;
import dev.ferror.cli.report.Advice;
import dev.ferror.cli.report.HtmlFormat;
import dev.ferror.cli.report.Json;
import dev.ferror.cli.report.Page;
import dev.ferror.cli.report.Report;
import dev.ferror.cli.report.SarifFormat;
import dev.ferror.cli.source.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The files that a build plugin's run leaves. */
record PluginReports(Message request, Checks checks) {
  /** A check's reports in the form that can be merged. */
  private record Results(JsonObject sarif, Page page) {}

  Advice advice() {
    return Advice.forPlugin(
        check -> pageOf(check).toString(),
        request.text("fixCommand"),
        request.text("pruneCommand"),
        request.text("propertyFlag"));
  }

  /**
   * The user of a plugin has no {@code ferror explain}, so each finding points at a page on disk.
   */
  void writePages(Report report) throws IOException {
    for (String check : report.findings().stream().map(Finding::check).distinct().toList()) {
      write(pageOf(check), checks.rule(check).page());
    }
  }

  /** Returns a line that names the report, if there is anything to see in it. */
  Optional<String> write(Report report) throws IOException {
    write(
        new Results(
            SarifFormat.log(
                report, checks.rules(), FerrorCommand.Version.number(), request.text("category")),
            Page.of(report, root())));
    return report.findings().isEmpty() ? Optional.empty() : Optional.of("Report: " + html());
  }

  /** Makes one report of those that Gradle's projects have written. */
  void merge() throws IOException {
    List<Results> parts = new ArrayList<>();
    for (Path file : request.paths("parts")) {
      parts.add(new Gson().fromJson(Files.readString(file), Results.class));
    }
    write(
        new Results(
            SarifFormat.merge(
                parts.stream().map(Results::sarif).toList(), request.text("category")),
            Page.merge(parts.stream().map(Results::page).toList())));
  }

  private void write(Results results) throws IOException {
    write(Path.of(request.text("sarif")), Json.format(results.sarif()));
    write(html(), HtmlFormat.format(results.page(), checks));
    if (!request.text("results").isEmpty()) {
      write(Path.of(request.text("results")), Json.format(results));
    }
  }

  private Path html() {
    return Path.of(request.text("html"));
  }

  private Path pageOf(String check) {
    return Path.of(request.text("reports"), check + ".md");
  }

  private Path root() {
    return Path.of(request.text("root"));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
    AtomicFile.write(file, text.getBytes(UTF_8));
  }
}
