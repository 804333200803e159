package dev.ferror.checks.host;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How much a finding matters, from most to least. docs/priorities.md defines each. */
public enum Priority {
  HIGH,
  MEDIUM,
  LOW;

  /** The priority that a user's word names, in any case. */
  public static Optional<Priority> parse(String word) {
    return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(word)).findFirst();
  }

  public boolean isAtLeast(Priority least) {
    return compareTo(least) <= 0;
  }

  /** As users read and write it. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
