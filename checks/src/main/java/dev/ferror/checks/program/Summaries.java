package dev.ferror.checks.program;

import dev.ferror.checks.flow.Budget;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what analysing a callee gave. Safe under recursion and on deep chains of helpers. */
public final class Summaries<K, V> {
  /** How many callees may be analysed inside one another. */
  private static final int MAX_DEPTH = 24;

  private static final int STEPS = 100_000;

  private final Map<K, Optional<V>> known = new HashMap<>();
  private int depth;

  /** The summary, or null if it cannot be had: the caller must then assume nothing. */
  public @Nullable V get(K key, Function<Budget, @Nullable V> analyse) {
    Optional<V> summary = known.get(key);
    if (summary != null || depth >= MAX_DEPTH) {
      return summary == null ? null : summary.orElse(null);
    }
    known.put(key, Optional.empty());
    depth++;
    try {
      V result = analyse.apply(new Budget(STEPS));
      known.put(key, Optional.ofNullable(result));
      return result;
    } catch (Budget.ExceededException tooHard) {
      return null;
    } finally {
      depth--;
    }
  }
}
