package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides, for one run, which unchecked failures are certain enough to fail a build. */
final class Certainty {
  private final Body body;

  /** The calls that check the wrapper, or may. */
  private final Set<Tree> checks = new HashSet<>();

  Certainty(Body body) {
    this.body = body;
  }

  void checkedAt(Tree check) {
    checks.add(check);
  }

  /** Whether a check other than a close comes later in the source. */
  boolean isCheckedAfter(Tree use) {
    return checks.stream()
        .anyMatch(at -> Endings.precedes(use, at) && Call.is(at, call -> !Handlers.isClose(call)));
  }

  boolean everChecked() {
    return !checks.isEmpty();
  }

  /** The paths that let a failure pass, can really happen, and have nothing like a check. */
  List<State> unchecked(List<Exit> exits, Endings endings) {
    return endings.unseen().stream()
        .filter(state -> !state.has(Mark.COVERED) && !state.has(Mark.LENIENT))
        .filter(state -> !isCheckedInTwinLoop(lastUse(state)))
        .filter(state -> !isGuess(state) || !mayBeNoticed(lastUse(state), exits, endings))
        .toList();
  }

  private static Tree lastUse(State state) {
    return Objects.requireNonNull(Failure.in(state)).since();
  }

  private static boolean isGuess(State state) {
    return state.has(Mark.GUESSED) || state.has(Mark.COARSE);
  }

  /** Whether the other side of a guess could check, throw or refuse. */
  private boolean mayBeNoticed(Tree use, List<Exit> exits, Endings endings) {
    return checks.stream().anyMatch(check -> mayFollow(check, use))
        || exits.stream()
            .filter(exit -> isGuess(exit.state()) && Failure.isPending(exit.state()))
            .anyMatch(exit -> exit.isThrow() || endings.tellsCaller(exit.state()));
  }

  private boolean mayFollow(Tree check, Tree use) {
    Predicate<Tree> repeats =
        tree -> Nodes.loopBody(tree) != null && body.enclosing(check, tree::equals) != null;
    return Endings.precedes(use, check)
        || !(check instanceof MethodInvocationTree)
        || body.enclosing(use, repeats) != null;
  }

  /**
   * If {@code for (i < n)} reads and {@code for (j < n)} checks, both run or neither does. The
   * interpreter may have forgotten that.
   */
  private boolean isCheckedInTwinLoop(Tree use) {
    Set<Object> bounds = new HashSet<>();
    for (StatementTree loop : body.loops()) {
      if (body.enclosing(use, loop::equals) != null) {
        bounds.addAll(numbersIn(Nodes.loopCondition(loop)));
      }
    }
    return body.loops().stream()
        .filter(loop -> body.enclosing(use, loop::equals) == null)
        .filter(loop -> Endings.precedes(use, loop))
        .filter(loop -> !Collections.disjoint(bounds, numbersIn(Nodes.loopCondition(loop))))
        .anyMatch(loop -> checks.stream().anyMatch(at -> body.enclosing(at, loop::equals) != null));
  }

  private static List<Object> numbersIn(@Nullable Tree condition) {
    return Stream.ofNullable(condition)
        .flatMap(tree -> Nodes.namedIn(tree).stream())
        .filter(named -> named instanceof VarSymbol variable && Nodes.isIntegral(variable.type))
        .toList();
  }
}
