package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.leaks.NoSafeFix.present;
import static dev.ferror.checks.fixes.leaks.NoSafeFix.require;

import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Nodes;
import java.util.List;
import java.util.regex.Matcher;

/** Keeps the variables of statements that move into a try block visible to the code after it. */
final class Scoping {
  private Scoping() {}

  /**
   * A region that covers the given one, and whose declarations {@link #hoist} can deal with.
   * Growing it is the better way when only closes and a jump follow, or another resource is at
   * stake.
   */
  static Region settle(Region region) {
    Site site = region.site();
    List<Tree> needed = region.neededLater();
    Region wider =
        region.covering(
            needed.stream()
                .flatMap(tree -> site.mentions(present(Nodes.symbol(tree))).stream())
                .toList());
    boolean addsNothing =
        wider.startingAt(region.to()).statements().stream()
            .allMatch(next -> Effects.isInertJump(next, site) || Closer.of(next, site) != null);
    boolean hoistable =
        needed.stream().allMatch(tree -> canHoist(tree, region) && !site.isCloseable(tree));
    return wider.to() == region.to() || (hoistable && !addsNothing) ? region : settle(wider);
  }

  private static boolean canHoist(Tree tree, Region region) {
    Site site = region.site();
    return tree instanceof JCTree.JCVariableDecl declaration
        && site.standsAlone(declaration)
        && declaration.sym.getConstValue() == null
        && !isNameInUse(declaration, region)
        && !(declaration.init instanceof NewArrayTree array && array.getType() == null);
  }

  /** Earlier in the region the name may mean a field, or a variable of an inner block. */
  private static boolean isNameInUse(VariableTree declaration, Region region) {
    return region.block().subList(0, region.block().indexOf(declaration)).stream()
        .anyMatch(
            earlier ->
                Nodes.any(
                    earlier,
                    tree ->
                        (tree instanceof IdentifierTree || tree instanceof VariableTree)
                            && Nodes.symbol(tree) instanceof VarSymbol other
                            && other.name.equals(declaration.getName())
                            && region.contains(tree)));
  }

  /** Turns declarations into assignments, and gives the lines that declare their variables. */
  static Lines hoist(Region region, Rewrite rewrite) {
    Site site = region.site();
    Lines declarations = new Lines();
    for (Tree needed : region.neededLater()) {
      require(canHoist(needed, region));
      JCTree.JCVariableDecl declaration = (JCTree.JCVariableDecl) needed;
      int start = site.start(declaration);
      if (declaration.init == null) {
        declarations.add(site.source.of(declaration)).line();
        rewrite.remove(declaration);
        continue;
      }
      String before = site.source.between(start, site.start(declaration.init));
      require(before.stripTrailing().endsWith("="));
      String head = before.substring(0, before.lastIndexOf('=')).stripTrailing();
      require(!site.source.hasComment(start, start + before.length()));
      rewrite.replace(start, start + head.length(), Lines.of(declaration.name.toString()), needed);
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
