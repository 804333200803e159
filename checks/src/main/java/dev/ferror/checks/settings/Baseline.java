package dev.ferror.checks.settings;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.HashMultiset;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multiset;
import com.google.common.collect.Sets;
import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.host.Misconfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Findings that a project has accepted for now. The format is described in docs/settings.md.
 *
 * @param lines those of its file, comments included
 */
public record Baseline(List<String> lines, List<Entry> entries) {
  /**
   * What accepts one finding.
   *
   * @param number its line in the file, from 1; 0 if it is in none yet
   */
  public record Entry(String path, String check, String member, String code, int number) {
    public static Entry of(String path, String check, Fingerprint finding) {
      return new Entry(path, check, finding.member(), finding.code(), 0);
    }

    public String line() {
      return String.join(" ", path, check, member, code);
    }
  }

  /** A baseline that cannot be used. The message starts with its name. */
  public static final class UnreadableException extends Exception {
    private static final long serialVersionUID = 1;

    private final String where;
    private final String reason;

    UnreadableException(String where, String reason) {
      super(where + ": " + reason);
      this.where = where;
      this.reason = reason;
    }

    /** What to say where the check goes on without the baseline. */
    public Misconfiguration asWarning() {
      return new Misconfiguration(where, reason + "; no finding counts as accepted");
    }
  }

  private static final String MAGIC = "ferror-baseline";
  private static final String VERSION = "1";
  public static final Baseline EMPTY = new Baseline(List.of(MAGIC + " " + VERSION), List.of());

  private static final Splitter FIELDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final Pattern CHECK_NAME = Pattern.compile("[A-Za-z][A-Za-z0-9]*");

  /** Reads {@code file}, which messages call {@code name}. */
  public static Baseline read(Path file, String name) throws UnreadableException {
    try {
      return parse(TextFile.read(file), name);
    } catch (IOException e) {
      throw new UnreadableException(name, "cannot read the baseline: " + e.getMessage());
    }
  }

  public static Baseline parse(String text, String name) throws UnreadableException {
    List<Entry> entries = new ArrayList<>();
    boolean started = false;
    int number = 0;
    for (String line : text.lines().toList()) {
      String where = name + ":" + ++number;
      List<String> fields = FIELDS.splitToList(line);
      if (fields.isEmpty() || fields.get(0).startsWith("#")) {
        continue;
      }
      if (TextFile.isConflictMarker(line)) {
        throw new UnreadableException(
            where,
            "this line is a merge conflict marker; delete the markers, keep both sides, and prune the baseline");
      }
      if (started) {
        entries.add(entry(fields, where, number));
      } else {
        checkHeader(fields, where);
        started = true;
      }
    }
    if (!started) {
      checkHeader(List.of(), name);
    }
    return new Baseline(text.lines().toList(), entries);
  }

  private static void checkHeader(List<String> fields, String where) throws UnreadableException {
    if (fields.size() != 2 || !fields.get(0).equals(MAGIC)) {
      throw new UnreadableException(
          where, "not a baseline, which starts with '%s %s'".formatted(MAGIC, VERSION));
    }
    if (!fields.get(1).equals(VERSION)) {
      throw new UnreadableException(
          where,
          "the baseline has version %s, and this Ferror reads version %s"
              .formatted(fields.get(1), VERSION));
    }
  }

  private static Entry entry(List<String> fields, String where, int number)
      throws UnreadableException {
    if (!isEntry(fields)) {
      throw new UnreadableException(
          where, "a baseline entry has four fields: path, check, member and code");
    }
    return new Entry(fields.get(0), fields.get(1), fields.get(2), fields.get(3), number);
  }

  /**
   * What is left of a file that a new baseline is to replace: its comments and entries, without
   * what a merge has garbled. Throws if it is another kind of file, or a later release's.
   */
  public static Baseline toReplace(Path file, String name) throws UnreadableException {
    try {
      String text = Files.isRegularFile(file) ? TextFile.read(file) : "";
      if (text.isBlank()) {
        return EMPTY;
      }
      String header =
          text.lines()
              .map(String::strip)
              .filter(
                  line ->
                      !line.isEmpty() && !line.startsWith("#") && !TextFile.isConflictMarker(line))
              .findFirst()
              .orElse("");
      checkHeader(FIELDS.splitToList(header), name);
      return parse(withoutDebris(text, header), name);
    } catch (IOException e) {
      throw new UnreadableException(name, "cannot read the baseline: " + e.getMessage());
    }
  }

  private static String withoutDebris(String text, String header) {
    List<String> lines = new ArrayList<>();
    for (String line : text.lines().map(String::strip).toList()) {
      if (line.equals(header)
          ? !lines.contains(header)
          : line.isEmpty()
              || line.startsWith("#")
              || (isEntry(FIELDS.splitToList(line)) && !TextFile.isConflictMarker(line))) {
        lines.add(line);
      }
    }
    return String.join("\n", lines);
  }

  private static boolean isEntry(List<String> fields) {
    return fields.size() == 4 && CHECK_NAME.matcher(fields.get(1)).matches();
  }

  /** The lines of this file without some of its entries. */
  public List<String> linesWithout(Collection<Entry> dropped) {
    Set<Integer> numbers = dropped.stream().map(Entry::number).collect(Collectors.toSet());
    return IntStream.range(0, lines.size())
        .filter(i -> !numbers.contains(i + 1))
        .mapToObj(lines::get)
        .toList();
  }

  /**
   * The lines of a file with just these entries, sorted, and each comment above what it was above.
   */
  public List<String> linesFor(Collection<Entry> wanted) {
    List<String> result = new ArrayList<>();
    ListMultimap<String, String> comments = MultimapBuilder.treeKeys().arrayListValues().build();
    int from = 0;
    for (Entry entry : entries) {
      List<String> above = lines.subList(from, entry.number() - 1);
      if (from == 0) {
        result.addAll(above);
      } else {
        comments.putAll(entry.line(), above);
      }
      from = entry.number();
    }
    List<String> last = lines.subList(from, lines.size());
    if (from == 0) {
      result.addAll(last);
    }
    Multiset<String> counts = HashMultiset.create(wanted.stream().map(Entry::line).toList());
    for (String line : new TreeSet<>(Sets.union(counts.elementSet(), comments.keySet()))) {
      result.addAll(comments.get(line));
      result.addAll(Collections.nCopies(counts.count(line), line));
    }
    if (from > 0) {
      result.addAll(last);
    }
    return result;
  }
}
