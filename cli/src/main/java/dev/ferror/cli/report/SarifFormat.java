package dev.ferror.cli.report;

import com.google.common.collect.ImmutableMap;
import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ferror.checks.host.Step;
import dev.ferror.cli.compile.Checks.Rule;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.compile.Fix;
import dev.ferror.cli.compile.Outline;
import dev.ferror.cli.source.Edit;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A report as a SARIF 2.1.0 log. */
public final class SarifFormat {
  private static final String SCHEMA =
      "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

  private final List<Rule> rules;
  private final Map<URI, String> baseIds = new LinkedHashMap<>();
  private final Map<Source, List<String>> lineHashes = new HashMap<>();
  private final Fingerprints fingerprints = new Fingerprints();

  private SarifFormat(List<Rule> rules) {
    this.rules = rules;
  }

  /**
   * The log of one run.
   *
   * @param part the module or folder that was checked, or empty for a whole project. A server
   *     replaces an earlier upload for the same part, and keeps those for others.
   */
  public static JsonObject log(Report report, List<Rule> rules, String version, String part) {
    Object run = new SarifFormat(rules).run(report, version, part);
    Object log = ImmutableMap.of("$schema", SCHEMA, "version", "2.1.0", "runs", List.of(run));
    return new Gson().toJsonTree(log).getAsJsonObject();
  }

  /** One run with the results of logs that have the same rules and the same root. */
  public static JsonObject merge(List<JsonObject> logs, String part) {
    JsonObject merged = logs.get(0).deepCopy();
    JsonObject run = runOf(merged);
    run.add("automationDetails", new Gson().toJsonTree(automationDetails(part)));
    for (JsonObject log : logs.subList(1, logs.size())) {
      run.getAsJsonArray("results").addAll(runOf(log).getAsJsonArray("results"));
      notesOf(run).addAll(notesOf(runOf(log)));
      if (runOf(log).has("originalUriBaseIds") && !run.has("originalUriBaseIds")) {
        run.add("originalUriBaseIds", runOf(log).get("originalUriBaseIds"));
      }
    }
    return merged;
  }

  private static JsonObject runOf(JsonObject log) {
    return log.getAsJsonArray("runs").get(0).getAsJsonObject();
  }

  private static JsonArray notesOf(JsonObject run) {
    return run.getAsJsonArray("invocations")
        .get(0)
        .getAsJsonObject()
        .getAsJsonArray("toolExecutionNotifications");
  }

  /** The category is all up to the last slash. */
  private static Object automationDetails(String part) {
    return Map.of("id", "ferror/" + (part.isEmpty() ? "" : part + "/"));
  }

  private Object run(Report report, String version, String part) {
    List<Object> results = report.findings().stream().map(this::result).toList();
    List<Object> described = rules.stream().map(SarifFormat::rule).toList();
    Map<String, Object> run = new LinkedHashMap<>();
    run.put(
        "tool",
        Map.of(
            "driver", ImmutableMap.of("name", "Ferror", "version", version, "rules", described)));
    run.put("automationDetails", automationDetails(part));
    run.put("invocations", List.of(invocation(report)));
    run.put("columnKind", "utf16CodeUnits");
    if (!baseIds.isEmpty()) {
      Map<String, Object> bases = new LinkedHashMap<>();
      baseIds.forEach((uri, id) -> bases.put(id, Map.of("uri", uri.toASCIIString())));
      run.put("originalUriBaseIds", bases);
    }
    run.put("results", results);
    return run;
  }

  private static Object rule(Rule rule) {
    return ImmutableMap.of(
        "id", rule.name(),
        "shortDescription", text(rule.summary()),
        "fullDescription", text(rule.summary()),
        "help", ImmutableMap.of("text", escaped(rule.summary()), "markdown", rule.page()),
        "defaultConfiguration", Map.of("level", rule.severity().label()));
  }

  private static Object invocation(Report report) {
    List<Object> notes = new ArrayList<>();
    report.problems().forEach(p -> notes.add(note(p.severity(), p.where() + ": " + p.message())));
    Summary.gaps(report).forEach(gap -> notes.add(note(Severity.NOTE, gap)));
    return ImmutableMap.of("executionSuccessful", true, "toolExecutionNotifications", notes);
  }

  private static Object note(Severity severity, String message) {
    return ImmutableMap.of("level", severity.label(), "message", text(message));
  }

  private Object result(Finding finding) {
    Source source = finding.source();
    Map<String, Object> result = new LinkedHashMap<>();
    result.put("ruleId", finding.check());
    result.put("level", finding.severity().label());
    result.put("message", text(finding.message()));
    result.put(
        "locations",
        List.of(Map.of("physicalLocation", place(source, finding.start(), finding.end()))));
    // A finding with no steps is its own path.
    List<Step> steps =
        finding.steps().isEmpty()
            ? List.of(new Step(finding.start(), finding.end(), finding.message()))
            : finding.steps();
    List<Object> flow = steps.stream().map(step -> step(source, step)).toList();
    result.put("codeFlows", List.of(Map.of("threadFlows", List.of(Map.of("locations", flow)))));
    if (!finding.fixes().isEmpty()) {
      result.put(
          "fixes", finding.fixes().stream().map(fix -> fix(source, fix)).distinct().toList());
    }
    String fingerprint = fingerprints.next(finding);
    String lineHash = lineHashes.computeIfAbsent(source, LineHashes::of).get(finding.line() - 1);
    result.put("fingerprints", Map.of("ferror/v1", fingerprint));
    result.put(
        "partialFingerprints",
        ImmutableMap.of("ferror/v1", fingerprint, "primaryLocationLineHash", lineHash));
    result.put(
        "properties",
        ImmutableMap.of(
            "priority", finding.priority().word(), "priorityReason", finding.rank().reason()));
    return result;
  }

  private Object step(Source source, Step step) {
    Object place = place(source, step.start(), step.end());
    return Map.of(
        "location", ImmutableMap.of("physicalLocation", place, "message", text(step.text())));
  }

  private Object fix(Source source, Fix fix) {
    List<Object> replacements = fix.edits().stream().map(e -> replacement(source, e)).toList();
    Object change =
        ImmutableMap.of("artifactLocation", artifact(source), "replacements", replacements);
    return ImmutableMap.of(
        "description",
        text(fix.label()),
        "artifactChanges",
        List.of(change),
        "properties",
        Map.of("safe", fix.isSafe()));
  }

  private static Object replacement(Source source, Edit edit) {
    return ImmutableMap.of(
        "deletedRegion", region(source, edit.start(), edit.end()),
        "insertedContent", Map.of("text", source.replacement(edit)));
  }

  private Object place(Source source, int start, int end) {
    return ImmutableMap.of(
        "artifactLocation", artifact(source), "region", region(source, start, end));
  }

  /** A file outside the working directory keeps its package's folders, even if named alone. */
  private Object artifact(Source source) {
    Origin origin = Outline.rootFolderOf(source).map(source.origin()::from).orElse(source.origin());
    URI base = origin.base();
    if (base == null) {
      return Map.of("uri", origin.relativeUri());
    }
    String id = baseIds.computeIfAbsent(base, key -> "ROOT" + (baseIds.size() + 1));
    return ImmutableMap.of("uri", origin.relativeUri(), "uriBaseId", id);
  }

  private static Object region(Source source, int start, int end) {
    return ImmutableMap.of(
        "startLine", source.line(start),
        "startColumn", source.column(start),
        "endLine", source.line(end),
        "endColumn", source.column(end));
  }

  private static Object text(String text) {
    return Map.of("text", escaped(text));
  }

  /** In a message, {@code {0}} would be a placeholder. */
  private static String escaped(String text) {
    return text.replace("{", "{{").replace("}", "}}");
  }
}
