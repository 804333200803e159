package dev.ferror.checks.flow;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the parts of a case that javac's API shows differently from version to version. */
final class CaseLabels {
  private static final @Nullable Method LABELS = accessor("getLabels");
  private static final @Nullable Method GUARD = accessor("getGuard");

  private CaseLabels() {}

  static boolean isDefault(CaseTree tree) {
    return labels(tree).stream().anyMatch(CaseLabels::isDefaultLabel);
  }

  static List<Tree> patterns(CaseTree tree) {
    return labels(tree).stream()
        .filter(label -> label.getKind().name().contains("PATTERN"))
        .toList();
  }

  static @Nullable ExpressionTree guard(CaseTree tree) {
    return read(GUARD, tree) instanceof ExpressionTree guard ? guard : null;
  }

  private static boolean isDefaultLabel(Tree label) {
    return label.getKind().name().equals("DEFAULT_CASE_LABEL");
  }

  private static List<Tree> labels(CaseTree tree) {
    return read(LABELS, tree) instanceof List<?> labels
        ? labels.stream().map(Tree.class::cast).toList()
        : List.of();
  }

  private static @Nullable Object read(@Nullable Method accessor, CaseTree tree) {
    try {
      return accessor == null ? null : accessor.invoke(tree);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read a case label", e);
    }
  }

  private static @Nullable Method accessor(String name) {
    try {
      return CaseTree.class.getMethod(name);
    } catch (NoSuchMethodException absentInThisJdk) {
      return null;
    }
  }
}
