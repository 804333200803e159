package dev.ferror.checks.refactoring;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.tree.JCTree;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;

/** Changes that keep what a program does, and so must keep its findings. */
enum Refactoring {
  /** Gives variables and private methods names that say nothing. */
  RENAME,
  SWAP_BRANCHES,
  EXTRACT_CALL,
  EXTRACT_BODY,
  /** Makes methods private that only their own file can call, and private ones visible. */
  CHANGE_VISIBILITY;

  void apply(Draft draft, Random random) {
    switch (this) {
      case RENAME -> rename(draft, random);
      case SWAP_BRANCHES -> swapBranches(draft, random);
      case EXTRACT_CALL -> Extraction.extractCall(draft, random);
      case EXTRACT_BODY -> Extraction.extractBody(draft, random);
      case CHANGE_VISIBILITY -> changeVisibility(draft, random);
    }
  }

  private static void rename(Draft draft, Random random) {
    Map<Element, String> names = new HashMap<>();
    for (TreePath path : draft.paths()) {
      Tree tree = path.getLeaf();
      Element element =
          tree instanceof VariableTree || tree instanceof MethodTree ? draft.element(path) : null;
      if (element != null && isPrivateName(element) && random.nextInt(4) > 0) {
        names.put(element, "n" + names.size());
        int at = ((JCTree) tree).pos;
        draft.replace(at, at + element.getSimpleName().length(), names.get(element));
      }
    }
    for (TreePath path : draft.paths()) {
      Tree tree = path.getLeaf();
      boolean isName =
          tree instanceof IdentifierTree
              || tree instanceof MemberSelectTree
              || tree instanceof MemberReferenceTree;
      Element element = isName ? draft.element(path) : null;
      if (names.containsKey(element)) {
        draft.replace(
            draft.end(tree) - element.getSimpleName().length(),
            draft.end(tree),
            names.get(element));
      }
    }
  }

  private static boolean isPrivateName(Element element) {
    Element owner = element.getEnclosingElement();
    boolean isOfRecord =
        owner.getKind() == ElementKind.RECORD
            || owner.getEnclosingElement().getKind() == ElementKind.RECORD;
    return !isOfRecord
        && switch (element.getKind()) {
          case FIELD, METHOD -> element.getModifiers().contains(Modifier.PRIVATE);
          case LOCAL_VARIABLE, PARAMETER, RESOURCE_VARIABLE, EXCEPTION_PARAMETER -> true;
          default -> false;
        };
  }

  private static void swapBranches(Draft draft, Random random) {
    for (TreePath path : draft.paths()) {
      if (draft.isEdited(path.getLeaf()) || random.nextInt(4) == 0) {
        continue;
      }
      if (path.getLeaf() instanceof IfTree choice) {
        String otherwise =
            choice.getElseStatement() == null ? "" : draft.source(choice.getElseStatement());
        draft.replace(
            choice,
            "if (!%s) { %s } else { %s }"
                .formatted(
                    draft.source(choice.getCondition()),
                    otherwise,
                    draft.source(choice.getThenStatement())));
      } else if (path.getLeaf() instanceof ConditionalExpressionTree choice) {
        draft.replace(
            choice,
            "!(%s) ? (%s) : (%s)"
                .formatted(
                    draft.source(choice.getCondition()),
                    draft.source(choice.getFalseExpression()),
                    draft.source(choice.getTrueExpression())));
      }
    }
  }

  private static void changeVisibility(Draft draft, Random random) {
    for (TreePath path : draft.paths()) {
      if (path.getLeaf() instanceof MethodTree method
          && method.getBody() != null
          && method.getReturnType() != null
          && draft.element(path).getEnclosingElement().getKind() == ElementKind.CLASS
          && random.nextInt(4) > 0) {
        Set<Modifier> modifiers = method.getModifiers().getFlags();
        boolean isOnlyOfItsName =
            draft.paths().stream()
                    .filter(
                        other ->
                            other.getLeaf() instanceof MethodTree m
                                && m.getName().equals(method.getName()))
                    .count()
                == 1;
        boolean isInTopClass =
            path.getParentPath().getParentPath().getLeaf() instanceof CompilationUnitTree;
        if (modifiers.contains(Modifier.PRIVATE)) {
          draft.replace(
              method.getModifiers(),
              draft.source(method.getModifiers()).replace("private", "public"));
        } else if (isOnlyOfItsName
            && isInTopClass
            && Set.of(Modifier.STATIC).containsAll(modifiers)
            && path.getCompilationUnit().getTypeDecls().size() == 1) {
          draft.replace(draft.start(method), draft.start(method), "private ");
        }
      }
    }
  }
}
