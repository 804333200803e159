package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The exits that are on their way out of the statements being run, innermost last. */
final class Exits {
  private final List<Exit> pending = new ArrayList<>();

  int mark() {
    return pending.size();
  }

  void add(Exit exit) {
    pending.add(exit);
  }

  /** Removes the exits added since the mark, and merges those that go the same way. */
  List<Exit> takeSince(int mark) {
    List<Exit> recent = pending.subList(mark, pending.size());
    List<Exit> taken = recent.size() < 2 ? new ArrayList<>(recent) : merge(recent);
    recent.clear();
    return taken;
  }

  /** Removes the jumps of one kind to one target, and gives their states. */
  List<State> arrivals(int mark, Exit.Kind kind, Tree target) {
    List<State> arrived = new ArrayList<>();
    pending
        .subList(mark, pending.size())
        .removeIf(
            exit ->
                exit.kind() == kind && target.equals(exit.target()) && arrived.add(exit.state()));
    return arrived;
  }

  private static List<Exit> merge(List<Exit> exits) {
    Map<List<@Nullable Object>, List<Exit>> byRoute = new LinkedHashMap<>();
    for (Exit exit : exits) {
      Symbol thrown = exit.exception() == null ? null : exit.exception().tsym;
      byRoute
          .computeIfAbsent(
              Arrays.asList(exit.kind(), exit.target(), thrown, exit.state().depth()),
              unused -> new ArrayList<>())
          .add(exit);
    }
    List<Exit> merged = new ArrayList<>();
    for (List<Exit> route : byRoute.values()) {
      List<State> states = new ArrayList<>();
      route.forEach(exit -> states.add(exit.state()));
      Paths.compact(states).forEach(state -> merged.add(route.get(0).in(state)));
    }
    return merged;
  }
}
