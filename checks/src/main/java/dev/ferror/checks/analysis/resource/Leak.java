package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource that a body opens and loses.
 *
 * @param open the call that opens it
 * @param isKnown false if its freshness, or its fate in any call, is a guess
 * @param isOwned whether it is surely this body's to close
 */
public record Leak(
    Call open,
    List<Loss> paths,
    List<Tree> closes,
    List<Tree> handovers,
    boolean isKnown,
    boolean isOwned)
    implements Unclosed {

  @Override
  public Harm harm() {
    return new Harm(
        paths.get(0).trigger(), isOwned ? Impact.LEAK : Impact.UNSURE_LEAK, open.tree());
  }

  /**
   * One way in which a resource is lost.
   *
   * @param overwrite the assignment that replaces the last reference, if that is how
   */
  public record Loss(Trail trail, @Nullable Tree overwrite, Trigger trigger) {
    /** Among those that are as likely, an I/O error comes first, and then the earliest. */
    static final Comparator<Loss> LIKELIEST_FIRST =
        Comparator.comparing(Loss::trigger).thenComparingLong(Loss::order);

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

    private long order() {
      Trail thrown = cause();
      if (thrown == null) {
        return 0;
      }
      boolean isIo = String.valueOf(thrown.exception()).matches("java\\.(io|nio|net|sql)\\..*");
      return ((isIo ? 1L : 2L) << Integer.SIZE) + ((JCTree) thrown.tree()).pos;
    }
  }
}
