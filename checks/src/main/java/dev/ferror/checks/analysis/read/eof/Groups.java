package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one finding of the mistakes of one kind with one stream. */
final class Groups {
  private enum Family {
    NARROWED,
    SIGNED_RESULT,
    NULL_USED,
    NUMBER_USED
  }

  private record Key(Family family, Object stream) {}

  private Groups() {}

  /** Each group has its first place first. */
  static Collection<List<Mistake>> of(List<Mistake> mistakes, Body body) {
    Map<Key, List<Mistake>> groups = new LinkedHashMap<>();
    for (Mistake place : places(mistakes, body)) {
      Family family = family(place);
      Tree origin = place.source().origin();
      Call read = origin == null || family == Family.SIGNED_RESULT ? null : Call.at(origin);
      Key key = new Key(family, read == null ? State.THIS : Ended.streamOf(read));
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(place);
    }
    return groups.values();
  }

  private static Family family(Mistake mistake) {
    if (mistake.kind().narrows()) {
      return mistake.kind() == Mistake.Kind.SIGNED_RESULT ? Family.SIGNED_RESULT : Family.NARROWED;
    }
    return mistake.source().kind() == ReadKind.LINE ? Family.NULL_USED : Family.NUMBER_USED;
  }

  /**
   * One place for each read: its first narrowing, or else its first other misuse. Reads that are
   * put together in one statement are one misuse.
   */
  private static List<Mistake> places(List<Mistake> mistakes, Body body) {
    Set<@Nullable Tree> reads = new HashSet<>();
    Set<Tree> uses = new HashSet<>();
    List<Mistake> places = new ArrayList<>();
    for (Mistake mistake : mistakes) {
      Tree statement =
          mistake.kind().narrows()
              ? null
              : body.enclosing(mistake.use(), StatementTree.class::isInstance);
      if (reads.add(mistake.source().origin())
          && uses.add(statement == null ? mistake.use() : statement)) {
        places.add(mistake);
      }
    }
    return places;
  }
}
