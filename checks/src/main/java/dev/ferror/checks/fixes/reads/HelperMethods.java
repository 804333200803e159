package dev.ferror.checks.fixes.reads;

import com.google.common.base.CharMatcher;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import dev.ferror.checks.fixes.edit.PerTree;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds each {@link Helper} to a top-level class once, however many fixes call it. */
final class HelperMethods {
  private final ClassTree host;

  /**
   * Each helper has a place of its own. Error Prone drops an insertion that repeats the one at its
   * place, but not after a different one has been joined to it.
   */
  private final List<Helper> placed = new ArrayList<>();

  private HelperMethods(ClassTree host) {
    this.host = host;
  }

  /** The name to call the helper by, or null if the class cannot take it. */
  static @Nullable String add(Helper helper, Site site, SuggestedFix.Builder fix) {
    TreePath top = site.state.getPath();
    while (!(top.getParentPath().getLeaf() instanceof CompilationUnitTree)) {
      top = top.getParentPath();
    }
    ClassTree host = (ClassTree) top.getLeaf();
    if (host.getKind() == Tree.Kind.ANNOTATION_TYPE
        || (host.getKind() == Tree.Kind.INTERFACE && !site.release.isAtLeast(9))) {
      return null;
    }
    HelperMethods methods = PerTree.get(HelperMethods.class, host, site.state, HelperMethods::new);
    return methods.findOrInsert(helper, site.text.indentUnit(top), site, fix);
  }

  private @Nullable String findOrInsert(
      Helper helper, String unit, Site site, SuggestedFix.Builder fix) {
    for (int number = 1; ; number++) {
      String name = helper.preferredName + (number == 1 ? "" : number);
      String source = helper.source(name, unit, type -> TypeNames.of(type, fix, site.state));
      if (!isTaken(name, host, site)) {
        return insert(helper, source, unit, site.text, fix) ? name : null;
      }
      if (isThere(name, source, site)) {
        return name;
      }
    }
  }

  /** Whether an earlier fix added it, and no nested class hides it from this site. */
  private boolean isThere(String name, String source, Site site) {
    for (Tree around : site.state.getPath()) {
      if (!around.equals(host) && hasMethod(around, name, site)) {
        return false;
      }
    }
    CharMatcher space = CharMatcher.whitespace();
    return host.getMembers().stream()
        .filter(
            member -> member instanceof MethodTree method && method.getName().contentEquals(name))
        .anyMatch(
            method -> space.removeFrom(site.text.of(method)).equals(space.removeFrom(source)));
  }

  /** A new method must not overload, override or hide one that the code can see. */
  private static boolean isTaken(String name, Tree root, Site site) {
    return Nodes.any(
        root,
        tree ->
            hasMethod(tree, name, site)
                || (tree instanceof MethodInvocationTree call
                    && call.getMethodSelect() instanceof IdentifierTree callee
                    && callee.getName().contentEquals(name)));
  }

  private static boolean hasMethod(Tree tree, String name, Site site) {
    return tree instanceof ClassTree
        && Nodes.symbol(tree) instanceof ClassSymbol type
        && site.program.types().closure(type.type).stream()
            .anyMatch(owner -> owner.tsym.members().findFirst(site.state.getName(name)) != null);
  }

  /** The places are after the last method, before the closing brace, then after earlier methods. */
  private boolean insert(
      Helper helper, String source, String unit, SourceText text, SuggestedFix.Builder fix) {
    List<? extends Tree> members =
        host.getMembers().stream()
            .filter(member -> !(member instanceof VariableTree) && text.isWritten(member))
            .toList();
    if (members.isEmpty()) {
      return false;
    }
    List<Integer> places = new ArrayList<>();
    members.forEach(member -> places.add(0, text.endWithComments(member)));
    int lastLine = text.lineStart(text.end(host) - 1);
    if (lastLine > places.get(0) && text.between(lastLine, text.end(host)).strip().equals("}")) {
      places.add(1, lastLine);
    }
    if (!placed.contains(helper)) {
      placed.add(helper);
    }
    if (placed.indexOf(helper) >= places.size()) {
      return false;
    }
    int place = places.get(placed.indexOf(helper));
    Tree last = members.get(members.size() - 1);
    String indent = text.startsLine(last) ? text.indent(last) : unit;
    String method = "\n" + indent + SourceText.indented(source, indent);
    String code = place == lastLine ? method + "\n" : "\n" + method;
    fix.replace(place, place, code.replace("\n", text.newline()));
    return true;
  }
}
