package dev.ferror.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import dev.ferror.cli.compile.Finding;
import dev.ferror.cli.source.AtomicFile;
import dev.ferror.cli.source.CannotRunException;
import dev.ferror.cli.source.Origin;
import dev.ferror.cli.source.Problem;
import dev.ferror.cli.source.SourceReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Findings that a project has accepted for now. The format is described in docs/cli.md. */
public final class Baseline {
  /** One line of the file. */
  record Entry(String path, String check, Finding.Site site) {
    static Entry of(Finding finding) {
      return new Entry(finding.source().origin().relativeUri(), finding.check(), finding.site());
    }

    Entry anywhere() {
      return new Entry("", check, site);
    }

    String line() {
      return String.join(" ", path, check, site.member(), site.code());
    }
  }

  public static final Baseline EMPTY = new Baseline(List.of());

  private static final String MAGIC = "ferror-baseline";
  private static final String VERSION = "1";
  private static final Splitter FIELDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern CHECK_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]*");

  private final List<Entry> entries;

  private Baseline(List<Entry> entries) {
    this.entries = entries;
  }

  public static Baseline of(List<Finding> findings) {
    return new Baseline(findings.stream().map(Entry::of).toList());
  }

  /** Reads {@code file}, which messages call {@code name}. */
  public static Baseline read(Path file, String name) {
    try {
      return parse(new SourceReader(UTF_8, ignored -> {}).read(Origin.of(file), file).text(), name);
    } catch (IOException e) {
      throw new CannotRunException(name + ": cannot read the baseline: " + Problem.reason(e), e);
    }
  }

  static Baseline parse(String text, String name) {
    List<Entry> entries = new ArrayList<>();
    boolean started = false;
    int number = 0;
    for (String line : text.lines().toList()) {
      String where = name + ":" + ++number;
      // Some editors end a file with Ctrl-Z.
      List<String> fields = FIELDS.splitToList(line.replace("\032", ""));
      if (fields.isEmpty() || fields.get(0).startsWith("#")) {
        continue;
      }
      if (started) {
        entries.add(entry(fields, where));
      } else {
        checkHeader(fields, where);
        started = true;
      }
    }
    if (!started) {
      checkHeader(List.of(), name);
    }
    return new Baseline(entries);
  }

  private static void checkHeader(List<String> fields, String where) {
    if (fields.size() != 2 || !fields.get(0).equals(MAGIC)) {
      throw new CannotRunException(
          "%s: not a baseline, which starts with '%s %s'; --write-baseline makes one"
              .formatted(where, MAGIC, VERSION));
    }
    if (!fields.get(1).equals(VERSION)) {
      throw new CannotRunException(
          "%s: the baseline has version %s, and this Ferror reads version %s"
              .formatted(where, fields.get(1), VERSION));
    }
  }

  private static Entry entry(List<String> fields, String where) {
    if (fields.size() != 4 || !CHECK_NAME.matcher(fields.get(1)).matches()) {
      throw new CannotRunException(
          where + ": a baseline entry has four fields: path, check, member and code");
    }
    return new Entry(fields.get(0), fields.get(1), new Finding.Site(fields.get(2), fields.get(3)));
  }

  public void write(Path file, String name) {
    try {
      AtomicFile.write(file, text().getBytes(UTF_8));
    } catch (IOException e) {
      throw new CannotRunException(name + ": cannot write the baseline: " + Problem.reason(e), e);
    }
  }

  String text() {
    return entries.stream()
        .map(entry -> entry.line() + "\n")
        .sorted()
        .collect(Collectors.joining("", MAGIC + " " + VERSION + "\n", ""));
  }

  /**
   * The findings that this baseline does not hold. Each entry accepts one finding: in its own file
   * if it can, else in any, since paths change with the working directory.
   */
  public List<Finding> fresh(List<Finding> findings) {
    Multiset<Entry> exact = HashMultiset.create(entries);
    List<Finding> fresh = new ArrayList<>();
    for (Finding finding : findings) {
      if (!exact.remove(Entry.of(finding))) {
        fresh.add(finding);
      }
    }
    Multiset<Entry> moved = HashMultiset.create();
    exact.forEach(entry -> moved.add(entry.anywhere()));
    fresh.removeIf(finding -> moved.remove(Entry.of(finding).anywhere()));
    return fresh;
  }
}
