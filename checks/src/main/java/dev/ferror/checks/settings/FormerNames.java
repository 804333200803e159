package dev.ferror.checks.settings;

import java.util.Map;
import java.util.Set;

/**
 * The checks that reported some of a check's mistakes in an earlier release, at other code or under
 * another name. The mistakes are in compatibility/programs/mistakes.
 */
public final class FormerNames {
  private static final Map<String, Set<String>> BY_CHECK =
      Map.of(
          "UncheckedEof", Set.of("UncheckedEof"),
          "ShortRead", Set.of("UncheckedEof"),
          "SwallowedIoError", Set.of("SwallowedIoError", "UncheckedErrorState"));

  private FormerNames() {}

  public static Set<String> of(String check) {
    return BY_CHECK.getOrDefault(check, Set.of());
  }
}
