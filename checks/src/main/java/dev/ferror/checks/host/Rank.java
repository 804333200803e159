package dev.ferror.checks.host;

/**
 * A finding's priority, and why it has it.
 *
 * @param reason a clause in plain words, such as "it is in test code"
 */
public record Rank(Priority priority, String reason) {
  /** The line that follows a finding's first. */
  public String line() {
    return priority.word() + " priority: " + reason;
  }
}
