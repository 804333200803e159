package dev.ferror.cli.compile;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.Context;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walks from the checked files into the source path, nearest callee first. The checks judge a
 * callee by its body only if that has been attributed.
 */
final class Callees extends TreeScanner {
  private final Enter enter;
  private final Set<JCTree.JCCompilationUnit> checked;
  private final Set<MethodSymbol> seen = new HashSet<>();
  private final Queue<MethodSymbol> waiting = new ArrayDeque<>();

  Callees(Context context, Collection<JCTree.JCCompilationUnit> checked) {
    this.enter = Enter.instance(context);
    this.checked = Set.copyOf(checked);
    checked.forEach(this::scan);
  }

  /**
   * Offers the top-level class of each wanted callee to {@code attribute}, and follows the callee's
   * own calls if that answers true.
   */
  void walk(Predicate<MethodSymbol> wanted, Predicate<Env<AttrContext>> attribute) {
    for (MethodSymbol callee = waiting.poll(); callee != null; callee = waiting.poll()) {
      Env<AttrContext> env = enter.getEnv(callee.outermostClass());
      if (env != null
          && !checked.contains(env.toplevel)
          && wanted.test(callee)
          && attribute.test(env)) {
        // A constructor also runs the initializers of its class.
        scan(TreeInfo.declarationFor(callee.isConstructor() ? callee.owner : callee, env.tree));
      }
    }
  }

  @Override
  public void visitApply(JCTree.JCMethodInvocation call) {
    add(TreeInfo.symbol(call.meth));
    super.visitApply(call);
  }

  @Override
  public void visitNewClass(JCTree.JCNewClass creation) {
    add(creation.constructor);
    super.visitNewClass(creation);
  }

  @Override
  public void visitReference(JCTree.JCMemberReference reference) {
    add(reference.sym);
    super.visitReference(reference);
  }

  private void add(@Nullable Symbol symbol) {
    // Only a class from source has an environment.
    if (symbol != null
        && symbol.baseSymbol() instanceof MethodSymbol method
        && method.owner instanceof Symbol.ClassSymbol owner
        && enter.getEnv(owner) != null
        && seen.add(method)) {
      waiting.add(method);
    }
  }
}
