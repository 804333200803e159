package dev.ferror.checks.analysis.read.loops;

import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The other objects whose fields a run keeps as if they were its own, as a parser does with its
 * lexer's look-ahead. That holds only while the code names one object of a class.
 */
final class SharedFields {
  private final Map<Symbol, Set<Object>> namesByClass = new HashMap<>();
  private final @Nullable Symbol ownClass;

  SharedFields(Body body, Tree code) {
    MethodSymbol method = body.method();
    ownClass = method == null || method.isStatic() ? null : method.owner;
    Nodes.forEach(
        code,
        tree -> {
          Symbol member = Nodes.symbol(tree);
          if (tree instanceof MemberSelectTree selection
              && member != null
              && !Nodes.isStatic(member)) {
            namesByClass
                .computeIfAbsent(member.owner, unused -> new HashSet<>())
                .add(Ended.nameOf(selection.getExpression()));
          }
        });
  }

  /** Whether a field or method belongs to such an object. */
  boolean owns(@Nullable Symbol member) {
    return member != null
        && !member.owner.equals(ownClass)
        && namesByClass.getOrDefault(member.owner, Set.of()).size() == 1;
  }
}
