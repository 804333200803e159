package dev.ferror.checks.settings;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.ferror.checks.host.Fingerprint;
import dev.ferror.checks.settings.Baseline.Entry;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The entries of a baseline that have accepted no finding yet. Each accepts one. */
public final class UnusedEntries {
  private static final Pattern VARIABLE = Pattern.compile("(?<![\\w.])[a-z_]\\w*(?![\\w(.])");

  private final ListMultimap<String, Entry> byMember = ArrayListMultimap.create();

  public UnusedEntries(Baseline baseline) {
    baseline.entries().forEach(entry -> byMember.put(entry.member(), entry));
  }

  /** Uses up an entry with a finding's code, among those whose path {@code fits}. */
  public boolean take(String check, Fingerprint finding, Predicate<Entry> fits) {
    return take(
        finding,
        entry -> entry.check().equals(check) && finding.hasCode(entry.code()) && fits.test(entry));
  }

  /** The same for an older entry whose modifiers, comments or braces have changed. */
  public boolean takeEdited(String check, Fingerprint finding, Predicate<Entry> fits) {
    return take(
        finding,
        entry ->
            entry.check().equals(check) && finding.hasCodeWithin(entry.code()) && fits.test(entry));
  }

  /**
   * The same for an entry of a release that pointed at other code of this mistake. That code is
   * unchanged, and shares a variable with the finding: else it is a mistake that has been mended.
   *
   * @param path the lines of the finding and of its steps
   * @param text that of the finding's file
   */
  public boolean takeFormer(
      String check, Fingerprint finding, String path, String text, Predicate<Entry> fits) {
    return take(
        finding,
        entry ->
            FormerNames.of(check).contains(entry.check())
                && (finding.hasCode(entry.code())
                    || !Collections.disjoint(variables(entry.code()), variables(path)))
                && Fingerprint.isCodeIn(entry.code(), text)
                && fits.test(entry));
  }

  private boolean take(Fingerprint finding, Predicate<Entry> accepts) {
    List<Entry> entries = byMember.get(finding.member());
    return entries.stream().filter(accepts).findFirst().map(entries::remove).orElse(false);
  }

  private static Set<String> variables(String code) {
    return VARIABLE.matcher(code).results().map(MatchResult::group).collect(Collectors.toSet());
  }

  /** In the order of the file. */
  public List<Entry> entries() {
    return byMember.values().stream().sorted(Comparator.comparingInt(Entry::number)).toList();
  }
}
