package dev.ferror.cli.compile;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.host.Positions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A source without its methods' bodies and its Javadoc. It declares all that the source does. */
final class Skeleton {
  private final String text;
  private final Map<String, Integer> sizes = new HashMap<>();

  /** Takes a tree that has no syntax error, and is still as it was parsed from {@code whole}. */
  Skeleton(Positions positions, String whole) {
    Cutter cutter = new Cutter(positions, whole);
    cutter.cut(positions.unit().defs, 0);
    text = cutter.result();
    for (JCTree declaration : positions.unit().defs) {
      if (declaration instanceof ClassTree type) {
        sizes.put(type.getSimpleName().toString(), size(declaration, positions));
      }
    }
  }

  /** The characters of a class, from its keyword on. */
  static int size(JCTree type, Positions positions) {
    return positions.end(type) - type.pos;
  }

  String text() {
    return text;
  }

  /** The {@link #size} that a top-level class has in the whole source. */
  int wholeSize(String simpleName) {
    return sizes.getOrDefault(simpleName, 0);
  }

  private static final class Cutter {
    private final Positions positions;
    private final String whole;
    private final StringBuilder kept = new StringBuilder();
    private int copied;

    Cutter(Positions positions, String whole) {
      this.positions = positions;
      this.whole = whole;
    }

    void cut(List<? extends Tree> declarations, int from) {
      int previousEnd = from;
      for (Tree declaration : declarations) {
        cutComments(previousEnd, start(declaration));
        if (declaration instanceof ClassTree type) {
          cut(type.getMembers(), start(type));
        } else if (declaration instanceof MethodTree method && method.getBody() != null) {
          BlockTree body = method.getBody();
          replace(start(body), end(body), "{}");
        }
        previousEnd = Math.max(previousEnd, end(declaration));
      }
    }

    /** A comment with the tag {@code @deprecated} changes its declaration, and so it stays. */
    private void cutComments(int from, int to) {
      String between = from < to ? whole.substring(from, to) : "";
      if (new Tokens(between).peek().isEmpty() && !between.contains("@deprecated")) {
        replace(from, to, "\n");
      }
    }

    private void replace(int from, int to, String with) {
      if (copied <= from && from < to) {
        kept.append(whole, copied, from).append(with);
        copied = to;
      }
    }

    private static int start(Tree tree) {
      return TreeInfo.getStartPos((JCTree) tree);
    }

    private int end(Tree tree) {
      return positions.end(tree);
    }

    String result() {
      return kept + whole.substring(copied);
    }
  }
}
