package dev.ferror.checks.analysis.write;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tags an output wrapper that holds data back, or that lies on one that does.
 *
 * @param made the call that made it; in a helper that was handed it, the helper
 * @param inner the tagged wrapper under it
 * @param base the variable that holds the stream under all the wrappers
 */
record Layer(Tree made, Holds holds, @Nullable Layer inner, @Nullable VarSymbol base)
    implements Tag {
  /** How long one wrapper keeps what it is given. */
  enum Holds {
    NOTHING,
    UNTIL_FLUSH,
    /** A printer that flushes after println, printf and format, but not after print or write. */
    UNTIL_LINE,
    UNTIL_FINISH,
    UNTIL_COMMIT;

    static Holds of(Model model) {
      if (model.has(Effect.NEEDS_COMMIT)) {
        return UNTIL_COMMIT;
      }
      if (model.has(Effect.NEEDS_FINISH)) {
        return UNTIL_FINISH;
      }
      return model.has(Effect.BUFFERS) ? UNTIL_FLUSH : NOTHING;
    }
  }

  /** This wrapper and those under it, outermost first. */
  List<Layer> chain() {
    List<Layer> chain = new ArrayList<>();
    for (Layer layer = this; layer != null; layer = layer.inner) {
      chain.add(layer);
    }
    return chain;
  }

  /** A loop may wrap a stream again and again. */
  boolean isMadeBy(Tree call) {
    return chain().stream().anyMatch(layer -> layer.made().equals(call));
  }
}
