package dev.ferror.cli.compile;

import com.sun.tools.javac.tree.JCTree.JCAnnotation;
import com.sun.tools.javac.tree.JCTree.JCAssign;
import com.sun.tools.javac.tree.JCTree.JCExpression;
import com.sun.tools.javac.tree.JCTree.JCNewArray;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.host.Enclosing;
import dev.ferror.checks.host.Positions;
import dev.ferror.cli.source.Edit;
import dev.ferror.cli.source.Source;
import java.util.List;

/** Adds a check's name to a declaration's {@code @SuppressWarnings}. */
final class Suppression {
  private Suppression() {}

  static Fix of(String check, Enclosing.Declaration target, Positions positions, Source source) {
    String literal = '"' + check + '"';
    List<Edit> edits =
        target.modifiers().annotations.stream()
            .filter(a -> "SuppressWarnings".equals(String.valueOf(TreeInfo.name(a.annotationType))))
            .filter(a -> a.args.size() == 1)
            .findFirst()
            .map(existing -> extend(existing, literal, positions))
            .orElseGet(() -> annotate(target.start(), literal, source));
    String place = target.name().equals("new") ? "this constructor" : "'" + target.name() + "'";
    return new Fix("Suppress " + check + " in " + place, null, edits, List.of());
  }

  private static List<Edit> annotate(int start, String literal, Source source) {
    String before = source.text().substring(source.lineStart(start), start);
    String gap = before.isBlank() ? "\n" + before : " ";
    return List.of(Edit.insert(start, "@SuppressWarnings(" + literal + ")" + gap));
  }

  private static List<Edit> extend(JCAnnotation existing, String literal, Positions positions) {
    JCExpression value = existing.args.head instanceof JCAssign a ? a.rhs : existing.args.head;
    // Attribution wraps a lone value in an array that is not in the text, and so has no end.
    if (value instanceof JCNewArray array && array.elems != null) {
      if (array.elems.isEmpty()) {
        return List.of(Edit.insert(array.getStartPosition() + 1, literal));
      }
      value = array.elems.last();
      if (positions.end(array) > positions.end(value)) {
        return List.of(Edit.insert(positions.end(value), ", " + literal));
      }
    }
    return List.of(
        Edit.insert(value.getStartPosition(), "{"),
        Edit.insert(positions.end(value), ", " + literal + "}"));
  }
}
