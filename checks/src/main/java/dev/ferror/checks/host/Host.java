package dev.ferror.checks.host;

import com.google.errorprone.matchers.Description;
import com.sun.tools.javac.util.Context;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program that runs the checks in its own process, and applies baselines itself. In an ordinary
 * build there is none.
 */
public interface Host {
  /**
   * Gives the path to a finding, just before the finding is reported. Error Prone may hand its
   * listener a copy of the description, with the same check name, position and raw message.
   */
  void path(Description finding, List<Step> steps);

  /**
   * Gives a finding's rank, just after its {@link #path}. A host gets the findings of every
   * priority, and chooses what to show.
   */
  default void ranked(Description finding, Rank rank) {}

  /**
   * Whether the host gets each place of a repeated mistake, and folds them once it has applied its
   * baseline.
   */
  default boolean foldsRepeats() {
    return false;
  }

  /**
   * Tells such a host, just after {@link #path}, of an object that the places of one series share.
   */
  default void inSeries(Description finding, Object series) {}

  /** Says that a finding's fix is unsafe, and why, just after its {@link #path}. */
  default void unsafe(Description finding, String risk) {}

  /** Says that a check is off for the file being checked, by default or by its settings. */
  default void leftOut(String check) {}

  /** Called once for each method whose reads, opens or sticky calls needed interpreting. */
  void interpreted();

  /** Called once for each of those methods that was given up on. */
  void skipped(SkippedMethod method);

  /** Tells of a setting that has no effect. Each compilation tells of it again. */
  default void misconfigured(Misconfiguration mistake) {}

  /** Makes this the host of the compilation that owns {@code context}. */
  default void attachTo(Context context) {
    context.put(Host.class, this);
  }

  /** The host of a compilation, if it has one. */
  static @Nullable Host of(Context context) {
    return context.get(Host.class);
  }
}
