package dev.ferror.cli.compile;

import com.google.common.collect.MapMaker;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.host.Positions;
import dev.ferror.cli.source.Source;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shortens the later checks of one document. Javac parses hundreds of files for their declarations,
 * and attributes a few. Those that it has never attributed for this document, it is given as a
 * {@link Skeleton}. If it then does attribute one, the check starts again on whole sources, so the
 * findings are always those of whole sources.
 */
public final class Skeletons {
  private static final Map<Source, Skeleton> MADE = new MapMaker().weakKeys().makeMap();

  private final Set<Source> neededWhole =
      Collections.newSetFromMap(new MapMaker().weakKeys().makeMap());
  private boolean knowsNeeds;

  /** What may stand for a source of the source path, or null if it must be read whole. */
  @Nullable Skeleton standIn(Source source) {
    return knowsNeeds && !neededWhole.contains(source) ? MADE.get(source) : null;
  }

  void parsedWhole(Positions positions, Source source) {
    MADE.computeIfAbsent(source, key -> new Skeleton(positions, source.text()));
  }

  /**
   * Notes which of a compilation's classes were attributed, and tells whether all of those were
   * whole. If not, the next compilation gets no skeletons.
   */
  boolean sufficed(Iterable<Env<AttrContext>> classes) {
    knowsNeeds = true;
    for (Env<AttrContext> env : classes) {
      if (env.tree instanceof JCTree.JCClassDecl type
          && type.sym != null
          && (type.sym.flags_field & Flags.UNATTRIBUTED) == 0
          && env.toplevel.getSourceFile() instanceof SourceObject file) {
        file.source().ifPresent(neededWhole::add);
        knowsNeeds &= file.skeleton() == null;
      }
    }
    return knowsNeeds;
  }
}
