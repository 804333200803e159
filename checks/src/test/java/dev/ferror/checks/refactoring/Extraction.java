package dev.ferror.checks.refactoring;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;

/** Moves code into a private helper of its own. */
final class Extraction {
  private static final Pattern CANNOT_BE_WRITTEN =
      Pattern.compile(".*(capture#|anonymous|&|\\|).*");

  private Extraction() {}

  /** Moves one call that makes, wraps or closes a stream. */
  static void extractCall(Draft draft, Random random) {
    List<TreePath> calls = new ArrayList<>(draft.paths());
    calls.removeIf(path -> !isCall(path.getLeaf()) || !opensOrCloses(draft, path));
    Collections.shuffle(calls, random);
    for (TreePath call : calls) {
      if (extract(draft, call)) {
        return;
      }
    }
  }

  private static boolean isCall(Tree tree) {
    return tree instanceof MethodInvocationTree || tree instanceof NewClassTree;
  }

  private static boolean extract(Draft draft, TreePath call) {
    MethodTree around = methodAround(call);
    if (around == null) {
      return false;
    }
    Map<String, TypeMirror> parameters = new LinkedHashMap<>();
    Set<String> thrown = new TreeSet<>();
    for (TreePath part : draft.below(call)) {
      Element element = draft.element(part);
      if (cannotMove(part.getLeaf())) {
        return false;
      }
      if (isCall(part.getLeaf()) && element instanceof ExecutableElement callee) {
        callee.getThrownTypes().forEach(type -> thrown.add(type.toString()));
      } else if (element instanceof VariableElement local && !local.getKind().isField()) {
        parameters.put(local.toString(), local.asType());
      }
    }
    String result = ((JCTree) call.getLeaf()).type.baseType().toString();
    String header =
        "private %s %s extracted(%s) %s"
            .formatted(
                around.getModifiers().getFlags().contains(Modifier.STATIC) ? "static" : "",
                result,
                parameters.entrySet().stream()
                    .map(one -> one.getValue() + " " + one.getKey())
                    .collect(Collectors.joining(", ")),
                thrown.isEmpty() ? "" : "throws " + String.join(", ", thrown));
    if (CANNOT_BE_WRITTEN.matcher(header).matches()
        || thrown.stream().anyMatch(name -> !name.contains("."))) {
      return false;
    }
    draft.replace(call.getLeaf(), "extracted(" + String.join(", ", parameters.keySet()) + ")");
    draft.replace(
        draft.end(around),
        draft.end(around),
        " %s { %s %s; }"
            .formatted(
                header, result.equals("void") ? "" : "return", draft.source(call.getLeaf())));
    return true;
  }

  /** Null in a constructor or a generic method, whose code a helper cannot always take. */
  private static MethodTree methodAround(TreePath path) {
    for (Tree tree : path) {
      if (tree instanceof MethodTree method) {
        return method.getReturnType() != null && method.getTypeParameters().isEmpty()
            ? method
            : null;
      }
    }
    return null;
  }

  private static boolean cannotMove(Tree tree) {
    return tree instanceof LambdaExpressionTree
        || tree instanceof ClassTree
        || tree instanceof VariableTree
        || Nodes.assignmentTarget(tree) != null;
  }

  private static boolean opensOrCloses(Draft draft, TreePath call) {
    return draft.element(call).getSimpleName().contentEquals("close")
        || isCloseable(((JCTree) call.getLeaf()).type);
  }

  private static boolean isCloseable(Type type) {
    return type instanceof Type.ClassType
        && type.tsym instanceof ClassSymbol owner
        && (owner.toString().equals("java.lang.AutoCloseable")
            || isCloseable(owner.getSuperclass())
            || owner.getInterfaces().stream().anyMatch(Extraction::isCloseable));
  }

  /** Moves the whole body of one method that overrides none. */
  static void extractBody(Draft draft, Random random) {
    List<MethodTree> methods = new ArrayList<>();
    for (TreePath path : draft.paths()) {
      if (path.getLeaf() instanceof MethodTree method
          && method.equals(methodAround(path))
          && method.getBody() != null
          && method.getModifiers().getAnnotations().isEmpty()) {
        methods.add(method);
      }
    }
    if (methods.isEmpty()) {
      return;
    }
    MethodTree method = methods.get(random.nextInt(methods.size()));
    String result = draft.source(method.getReturnType());
    int start = draft.start(method.getBody());
    draft.replace(
        start,
        start,
        "{ %s extracted(%s); } private %s %s extracted(%s) %s"
            .formatted(
                result.equals("void") ? "" : "return",
                method.getParameters().stream()
                    .map(VariableTree::getName)
                    .collect(Collectors.joining(", ")),
                method.getModifiers().getFlags().contains(Modifier.STATIC) ? "static" : "",
                result,
                method.getParameters().stream()
                    .map(draft::source)
                    .collect(Collectors.joining(", ")),
                method.getThrows().isEmpty() ? "" : "throws " + method.getThrows()));
  }
}
