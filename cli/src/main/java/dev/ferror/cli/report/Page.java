package dev.ferror.cli.report;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.google.common.base.Ascii;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.host.Step;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.compile.Fix;
import dev.ferror.cli.project.Layout;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Severity;
import dev.ferror.cli.source.Source;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the HTML report shows. It is plain data, so that it can be stored and merged.
 *
 * @param hidden how many new findings have too low a priority to be shown
 * @param notes the problems, and what was not checked
 */
public record Page(
    int files, int accepted, int hidden, int stale, List<String> notes, List<Item> items) {
  /** One finding. Its {@code repair} is null if it has no fix. */
  record Item(
      Rank rank,
      String check,
      Severity severity,
      String module,
      String file,
      int line,
      String message,
      List<Line> code,
      List<Line> path,
      @Nullable Repair repair) {}

  /** A line of code, or the words of a step, with the part to mark. */
  record Line(int number, String text, int markFrom, int markTo) {}

  /** A fix as the lines of a unified diff. Its {@code risk} is null if it is safe. */
  record Repair(String title, @Nullable String risk, List<String> diff) {}

  private static final int CONTEXT_LINES = 2;
  private static final int MAX_SHOWN = 200;
  private static final Comparator<Item> HARMFUL_FIRST =
      Comparator.comparing((Item item) -> item.rank().priority())
          .thenComparing(Item::file)
          .thenComparingInt(Item::line);

  /** Modules are named by their folders below {@code root}. */
  public static Page of(Report report, Path root) {
    List<String> notes = new ArrayList<>();
    report
        .problems()
        .forEach(problem -> notes.add(problem.toString().replace(root + File.separator, "")));
    notes.addAll(Summary.gaps(report));
    return new Page(
        report.files(),
        report.accepted(),
        report.hidden().size(),
        report.stale(),
        notes,
        report.harmfulFirst().stream().map(finding -> item(finding, root)).toList());
  }

  public static Page merge(List<Page> pages) {
    return new Page(
        pages.stream().mapToInt(Page::files).sum(),
        pages.stream().mapToInt(Page::accepted).sum(),
        pages.stream().mapToInt(Page::hidden).sum(),
        pages.stream().mapToInt(Page::stale).sum(),
        pages.stream().flatMap(page -> page.notes().stream()).distinct().toList(),
        pages.stream().flatMap(page -> page.items().stream()).sorted(HARMFUL_FIRST).toList());
  }

  private static Item item(Finding finding, Path root) {
    Source source = finding.source();
    return new Item(
        finding.rank(),
        finding.check(),
        finding.severity(),
        moduleOf(source.origin(), root),
        source.origin().relativePath(),
        finding.line(),
        finding.message(),
        code(finding),
        finding.steps().stream()
            .map(step -> new Line(source.line(step.start()), step.text(), 0, 0))
            .toList(),
        finding.firstFix().map(fix -> repair(fix, source)).orElse(null));
  }

  private static String moduleOf(Origin origin, Path root) {
    Path file = origin.file();
    if (file == null) {
      return origin.name().replaceFirst("(?s)!/.*", ""); // It is in a jar.
    }
    Path folder = Layout.moduleFolder(file).orElse(root);
    String below =
        folder.startsWith(root)
            ? root.toUri().relativize(folder.toUri()).getPath().replaceFirst("/$", "")
            : String.valueOf(folder.getFileName());
    return below.isEmpty() ? "(root)" : below;
  }

  /** The lines around the finding and around each of its steps. */
  private static List<Line> code(Finding finding) {
    Source source = finding.source();
    int last = source.line(source.text().length() - 1);
    Set<Integer> numbers = new TreeSet<>();
    Stream.concat(Stream.of(finding.start()), finding.steps().stream().map(Step::start))
        .map(source::line)
        .forEach(
            line ->
                IntStream.rangeClosed(
                        Math.max(1, line - CONTEXT_LINES), Math.min(last, line + CONTEXT_LINES))
                    .forEach(numbers::add));
    return numbers.stream().map(number -> line(finding, number)).toList();
  }

  private static Line line(Finding finding, int number) {
    Source source = finding.source();
    int start = source.offset(number, 1);
    int focus = number == finding.line() ? finding.start() : start;
    int from = Math.max(start, focus - MAX_SHOWN);
    int to = Math.min(source.lineEnd(start), focus + MAX_SHOWN);
    String text = source.text().substring(from, to);
    return number == finding.line()
        ? new Line(number, text, focus - from, Math.min(finding.end(), to) - from)
        : new Line(number, text, 0, 0);
  }

  private static Repair repair(Fix fix, Source source) {
    List<String> before = source.text().lines().toList();
    List<String> after = source.edited(fix.edits()).text().lines().toList();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff("", "", before, DiffUtils.diff(before, after), 1);
    return new Repair(
        fix.title(),
        fix.risk(),
        diff.stream().skip(2).map(line -> Ascii.truncate(line, 2 * MAX_SHOWN, "…")).toList());
  }
}
