package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import dev.ferror.checks.rank.Harm;
import java.util.List;

/** A resource that a body is responsible for, and loses on some path. */
public sealed interface Unclosed permits Leak, ParameterLeak, PossibleLeak {
  Harm harm();

  /** The ways in which it is lost, the likeliest first. */
  List<Leak.Loss> paths();

  /** The calls that close it on other paths. */
  List<Tree> closes();

  /** The expressions that return it, store it or give it away on other paths. */
  List<Tree> handovers();
}
