package dev.ferror.checks.resources;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource that is lost while it is open.
 *
 * @param open the call that opens it
 * @param paths the ways in which it is lost, each from the open onwards
 * @param closes the calls that close it on other paths
 * @param handovers the expressions that return it, store it or give it away on other paths
 */
public record Leak(Call open, List<Loss> paths, List<Tree> closes, List<Tree> handovers) {
  /**
   * One way in which a resource is lost.
   *
   * @param overwrite the assignment that replaces the last reference, if that is how
   */
  public record Loss(Trail trail, @Nullable Tree overwrite) {}
}
