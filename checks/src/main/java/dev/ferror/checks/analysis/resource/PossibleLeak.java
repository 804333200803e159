package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A closeable that a body never closes, keeps or passes on, where a library with no model decides
 * whether it has to.
 *
 * @param open the call that gives it
 * @param borrower the call that may close it; null if the doubt is whether it is fresh
 */
public record PossibleLeak(Call open, @Nullable Call borrower, List<Leak.Loss> paths)
    implements Unclosed {
  @Override
  public Harm harm() {
    return new Harm(
        Trigger.ORDINARY_PATH,
        borrower == null ? Impact.MAY_NEED_NO_CLOSE : Impact.MAY_BE_CLOSED,
        open.tree());
  }

  @Override
  public List<Tree> closes() {
    return List.of();
  }

  @Override
  public List<Tree> handovers() {
    return List.of();
  }
}
