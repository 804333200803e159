package dev.ferror.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.html.HtmlEscapers;
import com.google.common.io.Resources;
import com.google.errorprone.annotations.FormatMethod;
import dev.ferror.cli.compile.Checks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A report as one page that loads nothing. Only its filters need scripts. */
public final class HtmlFormat {
  private final StringBuilder html = new StringBuilder();

  private HtmlFormat() {}

  public static String format(Page page, Checks checks) {
    HtmlFormat format = new HtmlFormat();
    format.page(page, checks);
    return format.html.toString();
  }

  private void page(Page page, Checks checks) {
    String script = resource("report.js");
    String hash =
        Base64.getEncoder().encodeToString(Hashing.sha256().hashString(script, UTF_8).asBytes());
    add(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
        <title>Ferror: %s</title>
        """,
        hash, headline(page));
    html.append("<style>").append(resource("report.css")).append("</style>\n</head>\n<body>\n");
    header(page);
    add("<main>\n");
    page.items().forEach(this::finding);
    add("<p id=\"none\" hidden>No finding matches these filters.</p>\n</main>\n");
    for (String check : page.items().stream().map(Page.Item::check).distinct().sorted().toList()) {
      Checks.Rule rule = checks.rule(check);
      add(
          "<details class=\"check\" id=\"%s\"><summary><b>%s</b> %s</summary><pre>%s</pre></details>\n",
          check, check, rule.summary(), rule.page());
    }
    html.append("<script>").append(script).append("</script>\n</body>\n</html>\n");
  }

  private static String headline(Page page) {
    return page.items().isEmpty()
        ? "no findings" + (page.accepted() + page.hidden() > 0 ? " to show" : "")
        : Summary.plural(page.items().size(), "finding");
  }

  private void header(Page page) {
    List<String> facts =
        new ArrayList<>(List.of(Summary.plural(page.files(), "file") + " checked"));
    if (page.accepted() > 0) {
      facts.add(page.accepted() + " more in the baseline");
    }
    if (page.hidden() > 0) {
      facts.add(page.hidden() + " of lower priority not shown");
    }
    if (page.stale() > 0) {
      facts.add(Summary.staleEntries(page.stale()) + " in the baseline");
    }
    add("<header>\n<h1>Ferror: %s</h1>\n<p>%s</p>\n", headline(page), String.join(" · ", facts));
    if (!page.notes().isEmpty()) {
      add(
          "<details class=\"notes\" open><summary>%s on this run</summary><ul>\n",
          Summary.plural(page.notes().size(), "note"));
      page.notes().forEach(note -> add("<li>%s</li>\n", note));
      add("</ul></details>\n");
    }
    add("</header>\n");
    if (!page.items().isEmpty()) {
      add("<form id=\"filters\" hidden>\n");
      filter("Priority", page.items().stream().map(item -> item.rank().priority().word()));
      filter("Check", page.items().stream().map(Page.Item::check).sorted());
      filter("Module", page.items().stream().map(Page.Item::module).sorted());
      add("<output id=\"count\"></output>\n</form>\n");
    }
  }

  private void filter(String label, Stream<String> values) {
    add(
        "<label>%s <select name=\"%s\"><option value=\"\">all</option>",
        label, label.toLowerCase(Locale.ROOT));
    values
        .collect(Collectors.groupingBy(value -> value, LinkedHashMap::new, Collectors.counting()))
        .forEach(
            (value, count) -> add("<option value=\"%s\">%s (%s)</option>", value, value, count));
    add("</select></label>\n");
  }

  private void finding(Page.Item item) {
    String priority = item.rank().priority().word();
    add(
        "<article data-priority=\"%s\" data-check=\"%s\" data-module=\"%s\">\n",
        priority, item.check(), item.module());
    add(
        "<p class=\"where\"><span class=\"priority\">%s</span> <a href=\"#%s\">%s</a> <span>%s:%s</span> <span class=\"level\">%s</span></p>\n",
        priority, item.check(), item.check(), item.file(), item.line(), item.severity().label());
    add("<h2>%s</h2>\n<p class=\"reason\">%s</p>\n", item.message(), item.rank().line());
    code(item);
    if (!item.path().isEmpty()) {
      add("<ol class=\"path\">\n");
      item.path()
          .forEach(step -> add("<li><span>line %s</span> %s</li>\n", step.number(), step.text()));
      add("</ol>\n");
    }
    if (item.repair() != null) {
      repair(item.repair());
    }
    add("</article>\n");
  }

  private void code(Page.Item item) {
    Set<Integer> steps = item.path().stream().map(Page.Line::number).collect(Collectors.toSet());
    add("<pre class=\"code\">");
    int previous = 0;
    for (Page.Line line : item.code()) {
      String gap = previous > 0 && line.number() > previous + 1 ? " gap" : "";
      add(
          "<span class=\"line%s%s\" data-line=\"%s\">",
          gap, steps.contains(line.number()) ? " step" : "", line.number());
      String text = line.text();
      if (line.markTo() > line.markFrom()) {
        add(
            "%s<mark>%s</mark>",
            text.substring(0, line.markFrom()), text.substring(line.markFrom(), line.markTo()));
      }
      add("%s\n</span>", text.substring(line.markTo() > line.markFrom() ? line.markTo() : 0));
      previous = line.number();
    }
    add("</pre>\n");
  }

  private void repair(Page.Repair repair) {
    add(
        "<details class=\"fix\"><summary><b>%s fix:</b> %s</summary>\n",
        repair.risk() == null ? "Safe" : "Unsafe", repair.title());
    if (repair.risk() != null) {
      add("<p class=\"reason\">%s</p>\n", repair.risk());
    }
    add("<pre class=\"code\">");
    for (String line : repair.diff()) {
      String kind =
          line.startsWith("+")
              ? " added"
              : line.startsWith("-") ? " removed" : line.startsWith("@") ? " hunk" : "";
      add("<span class=\"line%s\">%s\n</span>", kind, line);
    }
    add("</pre></details>\n");
  }

  /** The one way in for values, so that none can become markup. */
  @FormatMethod
  private void add(String markup, Object... values) {
    html.append(
        markup.formatted(
            Stream.of(values)
                .map(
                    value ->
                        HtmlEscapers.htmlEscaper().escape(TextFormat.printable(value.toString())))
                .toArray()));
  }

  private static String resource(String name) {
    try {
      // A browser hashes a script with line feeds, however it was checked out.
      return Resources.toString(Resources.getResource(HtmlFormat.class, name), UTF_8)
          .replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
