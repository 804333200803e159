package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.fixes.proof.Data;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;

/** Keeps the variables of statements that move into a try block visible to the code after it. */
final class Scoping {
  private Scoping() {}

  /**
   * A region that covers the given one, and whose declarations {@link #hoist} can deal with.
   * Growing it is the better way when only closes and a jump follow, or another resource is at
   * stake.
   *
   * @param mayPrecedeClose picks further statements that it may grow over
   */
  static Region settle(Region region, Predicate<StatementTree> mayPrecedeClose) {
    LeakSite site = region.site();
    List<Tree> needed = region.neededLater();
    Region wider =
        region.covering(
            needed.stream()
                .flatMap(tree -> site.mentions(present(Nodes.symbol(tree))).stream())
                .toList());
    boolean addsNothing =
        wider.startingAt(region.to()).statements().stream()
            .allMatch(
                mayPrecedeClose.or(
                    next -> Effects.isInertJump(next, site) || Closer.of(next, site) != null));
    boolean hoistable =
        needed.stream().allMatch(tree -> canHoist(tree, region) && !site.isCloseable(tree));
    return wider.to() == region.to() || (hoistable && !addsNothing)
        ? region
        : settle(wider, mayPrecedeClose);
  }

  private static boolean canHoist(Tree tree, Region region) {
    LeakSite site = region.site();
    return tree instanceof JCTree.JCVariableDecl declaration
        && site.standsAlone(declaration)
        && declaration.sym.getConstValue() == null
        && declaration.mods.annotations.isEmpty()
        && !isNameInUse(declaration.sym, region)
        && !(declaration.init instanceof NewArrayTree array && array.getType() == null);
  }

  /** Whether a variable's name means something else in a region: a field, or another local. */
  private static boolean isNameInUse(VarSymbol variable, Region region) {
    return region.statements().stream()
        .anyMatch(
            statement ->
                Nodes.any(
                    statement,
                    tree ->
                        !(tree instanceof MemberSelectTree)
                            && Nodes.symbol(tree) instanceof VarSymbol other
                            && other.name.equals(variable.name)
                            && !other.equals(variable)));
  }

  /**
   * Whether it is like {@code List<String> lines = new ArrayList<>();}, and so can move up whole.
   */
  private static boolean startsBlank(VariableTree declaration, LeakSite site, Rewrite rewrite) {
    ExpressionTree value = declaration.getInitializer();
    // Not so "Instant end = Instant.now();".
    return !Nodes.any(
            value,
            part ->
                Nodes.assignmentTarget(part) != null
                    || Call.is(part, call -> !Data.makesEmpty(call)))
        && Nodes.namedIn(value).stream()
            .allMatch(n -> n instanceof VarSymbol v && v.getConstValue() != null)
        && rewrite.startWithComments(declaration) == site.start(declaration)
        && site.source.endWithComments(declaration) == site.end(declaration);
  }

  /** Turns declarations into assignments, and gives the lines that declare their variables. */
  static NewCode hoist(Region region, Rewrite rewrite) {
    LeakSite site = region.site();
    NewCode declarations = new NewCode();
    int split = 0;
    for (Tree needed : region.neededLater()) {
      require(canHoist(needed, region));
      JCTree.JCVariableDecl declaration = (JCTree.JCVariableDecl) needed;
      int start = site.start(declaration);
      if (declaration.init == null || startsBlank(declaration, site, rewrite)) {
        declarations.add(site.source.of(declaration)).line();
        rewrite.remove(declaration);
        continue;
      }
      // One variable for the result of a try reads well; a list of them does not.
      require(++split == 1);
      String before = site.source.between(start, site.start(declaration.init));
      require(before.stripTrailing().endsWith("="));
      String head = before.substring(0, before.lastIndexOf('=')).stripTrailing();
      require(!site.source.hasComment(start, start + before.length()));
      rewrite.replace(
          start, start + head.length(), NewCode.of(declaration.name.toString()), needed);
      if (!site.source.isWritten(declaration.vartype)) {
        require(!(declaration.sym.type instanceof Type.CapturedType));
        String type = Matcher.quoteReplacement(rewrite.typeName(declaration.sym.type));
        head = head.replaceFirst("\\bvar\\b", type);
      }
      declarations.add(head + ";").line();
    }
    return declarations;
  }
}
