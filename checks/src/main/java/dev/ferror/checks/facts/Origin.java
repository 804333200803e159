package dev.ferror.checks.facts;

import com.sun.source.tree.Tree;
import dev.ferror.checks.program.Program;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Where a stream comes from: every way in which it may have been made. */
public record Origin(Set<Chain> chains) {
  /** The origin of an expression's value, or of a declared variable's. */
  public static Origin of(Program program, @Nullable Tree stream) {
    return new Origin(
        stream == null ? Set.of() : program.shared(Origins.class, Origins::new).of(stream));
  }

  public boolean all(Predicate<Chain> test) {
    return !chains.isEmpty() && chains.stream().allMatch(test);
  }

  public boolean any(Predicate<Chain> test) {
    return chains.stream().anyMatch(test);
  }

  /** Whether this is surely at the bottom, whatever the wrappers are. */
  public boolean isFrom(Source source) {
    return all(chain -> chain.source() == source);
  }

  public boolean mayBeFrom(Source source) {
    return any(chain -> chain.source() == source);
  }

  /** Whether its reads are surely whole and cannot fail. Those of a decompressor never are. */
  public boolean isInMemory() {
    return all(chain -> isPlainly(chain, Source.MEMORY));
  }

  /** Whether it surely falls short only at its end. */
  public boolean isFileOrMemory() {
    return all(chain -> isPlainly(chain, Source.MEMORY) || isPlainly(chain, Source.FILE));
  }

  /** Whether it surely involves no peer. */
  public boolean isLocal() {
    return all(chain -> chain.source().compareTo(Source.CLASS_PATH) <= 0);
  }

  /** A class that is missing must not cause a finding. */
  private static boolean isPlainly(Chain chain, Source source) {
    return chain.source() == Source.UNRESOLVED || (chain.source() == source && chain.isPlain());
  }
}
