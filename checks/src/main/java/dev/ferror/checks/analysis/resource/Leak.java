package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource that a body opens and loses.
 *
 * @param open the call that opens it
 * @param isKnown false if its freshness, or its fate in any call, is a guess
 */
public record Leak(
    Call open, List<Loss> paths, List<Tree> closes, List<Tree> handovers, boolean isKnown)
    implements Unclosed {
  /**
   * One way in which a resource is lost.
   *
   * @param overwrite the assignment that replaces the last reference, if that is how
   * @param isRare whether it takes a failure that people seldom meet
   */
  public record Loss(Trail trail, @Nullable Tree overwrite, boolean isRare) {
    /** One that needs no exception comes first, then the first that needs an I/O error. */
    static final Comparator<Loss> LIKELIEST_FIRST = Comparator.comparingLong(Loss::rarity);

    /** The last exception on the way, if it takes one. */
    public @Nullable Trail thrown() {
      return trail.last(Trail.Event.THROWS);
    }

    /** The call whose failure starts it, where a handler has thrown another exception for it. */
    public @Nullable Trail cause() {
      Trail cause = thrown();
      Trail handler = cause == null ? null : cause.last(Trail.Event.CAUGHT);
      boolean isTranslated =
          cause != null
              && cause.tree() instanceof ThrowTree
              && handler != null
              && handler.equals(cause.previous());
      return isTranslated && handler != null ? handler.last(Trail.Event.THROWS) : cause;
    }

    private long rarity() {
      Trail thrown = cause();
      if (thrown == null) {
        return 0;
      }
      boolean isIo = String.valueOf(thrown.exception()).matches("java\\.(io|nio|net|sql)\\..*");
      return ((isRare ? 3L : isIo ? 1L : 2L) << Integer.SIZE) + ((JCTree) thrown.tree()).pos;
    }
  }
}
