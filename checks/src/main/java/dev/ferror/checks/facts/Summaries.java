package dev.ferror.checks.facts;

import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Meter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Remembers what analysing a callee gave. Safe under recursion and on deep chains of helpers. */
public final class Summaries<K, V> {
  private static final int STEPS = 100_000;

  private final Map<K, Optional<V>> known = new HashMap<>();
  private final int maxDepth;
  private final boolean givesUp;
  private int depth;

  private Summaries(int maxDepth, boolean givesUp) {
    this.maxDepth = maxDepth;
    this.givesUp = givesUp;
  }

  /** Follows long chains of helpers. Past that, the method that asked counts as skipped. */
  public static <K, V> Summaries<K, V> deep() {
    return new Summaries<>(100, /* givesUp= */ true);
  }

  /** For questions that could lead through the whole program: a far callee is just unknown. */
  public static <K, V> Summaries<K, V> shallow() {
    return new Summaries<>(8, /* givesUp= */ false);
  }

  /** The summary, or null if it cannot be had: the caller must then assume nothing. */
  public @Nullable V get(K key, Function<Budget, @Nullable V> analyse) {
    Optional<V> summary = known.get(key);
    if (summary != null) {
      return summary.orElse(null);
    }
    if (depth >= maxDepth) {
      if (givesUp) {
        throw new Meter.ExhaustedException("more than " + maxDepth + " helpers deep");
      }
      return null;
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
