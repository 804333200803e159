package dev.ferror.checks.rank;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis says of a mistake, for ranking.
 *
 * @param stream the stream or resource that it is about, if one can be named
 */
public record Harm(Trigger trigger, Impact impact, @Nullable Tree stream) {
  /** That of every mistake with a sticky wrapper. */
  public static final Harm OF_WRAPPER = new Harm(Trigger.BAD_INPUT, Impact.UNCHECKED_WRAPPER, null);
}
