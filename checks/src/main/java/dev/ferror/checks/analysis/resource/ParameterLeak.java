package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import java.util.List;

/**
 * A parameter that a method takes over, and loses.
 *
 * @param at the wrapper through which the method uses it, else its declaration
 */
public record ParameterLeak(
    VarSymbol parameter, Tree at, List<Leak.Loss> paths, List<Tree> closes, List<Tree> handovers)
    implements Unclosed {

  @Override
  public Harm harm() {
    return new Harm(paths.get(0).trigger(), Impact.UNSURE_LEAK, at);
  }
}
