package dev.ferror.checks.settings;

import dev.ferror.checks.host.Priority;
import java.util.Arrays;
import java.util.Optional;

/** Which findings fail a run, beside those of a check whose level is {@code error}. */
public enum FailOn {
  HIGH,
  MEDIUM,
  LOW,
  /** None. */
  ERROR;

  public static Optional<FailOn> parse(String word) {
    return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(word)).findFirst();
  }

  /** The least priority that fails. */
  public Optional<Priority> priority() {
    return Priority.parse(name());
  }
}
