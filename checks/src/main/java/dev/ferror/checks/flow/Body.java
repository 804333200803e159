package dev.ferror.checks.flow;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeScanner;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Code that runs as a unit: a method, a lambda, an initializer block or a field's initializer.
 * Lambdas and classes inside it are bodies of their own.
 */
public final class Body {
  private final Tree declaration;
  private final Tree code;
  private final List<Call> calls = new ArrayList<>();
  private final List<StatementTree> loops = new ArrayList<>();
  private final List<ExpressionTree> results = new ArrayList<>();
  private final List<CatchTree> handlers = new ArrayList<>(0);
  private final List<Tree> nested = new ArrayList<>();
  private @Nullable Lifetimes lifetimes;
  private @Nullable Map<Tree, Tree> parents;

  private Body(Tree declaration, Tree code) {
    this.declaration = declaration;
    this.code = code;
    new Contents().scan((JCTree) code);
  }

  private final class Contents extends TreeScanner {
    @Override
    public void visitLambda(JCTree.JCLambda lambda) {
      nested.add(lambda);
    }

    @Override
    public void visitClassDef(JCTree.JCClassDecl type) {
      nested.add(type);
    }

    @Override
    public void visitWhileLoop(JCTree.JCWhileLoop loop) {
      loops.add(loop);
      super.visitWhileLoop(loop);
    }

    @Override
    public void visitDoLoop(JCTree.JCDoWhileLoop loop) {
      loops.add(loop);
      super.visitDoLoop(loop);
    }

    @Override
    public void visitForLoop(JCTree.JCForLoop loop) {
      loops.add(loop);
      super.visitForLoop(loop);
    }

    @Override
    public void visitCatch(JCTree.JCCatch handler) {
      handlers.add(handler);
      super.visitCatch(handler);
    }

    @Override
    public void visitReturn(JCTree.JCReturn exit) {
      if (exit.expr != null) {
        results.add(exit.expr);
      }
      super.visitReturn(exit);
    }

    @Override
    public void visitApply(JCTree.JCMethodInvocation invocation) {
      calls.add(Call.of(invocation));
      super.visitApply(invocation);
    }

    @Override
    public void visitNewClass(JCTree.JCNewClass creation) {
      calls.add(Call.of(creation));
      super.visitNewClass(creation);
    }
  }

  /** The body of a lambda or of a member of a class, if it has one. */
  public static @Nullable Body of(Tree declaration) {
    Tree code = null;
    if (declaration instanceof MethodTree method) {
      code = method.getBody();
    } else if (declaration instanceof LambdaExpressionTree lambda) {
      code = lambda.getBody();
    } else if (declaration instanceof VariableTree field) {
      code = field.getInitializer() == null ? null : field;
    } else if (declaration instanceof BlockTree) {
      code = declaration;
    }
    return code == null ? null : new Body(declaration, code);
  }

  /** Every body in a class or lambda, at any depth. */
  public static List<Body> allIn(Tree root, Function<Tree, @Nullable Body> bodyOf) {
    List<Body> bodies = new ArrayList<>();
    Deque<Tree> waiting = new ArrayDeque<>(List.of(root));
    while (!waiting.isEmpty()) {
      Tree next = waiting.remove();
      Body body = bodyOf.apply(next);
      if (body != null) {
        bodies.add(body);
        waiting.addAll(body.nested);
      } else if (next instanceof ClassTree type) {
        waiting.addAll(type.getMembers());
      }
    }
    return bodies;
  }

  public Tree declaration() {
    return declaration;
  }

  public Tree code() {
    return code;
  }

  public @Nullable MethodSymbol method() {
    return Nodes.symbol(declaration) instanceof MethodSymbol method ? method : null;
  }

  public boolean isConstructor() {
    return Nodes.symbol(declaration) instanceof MethodSymbol method && method.isConstructor();
  }

  /** The declared result of a method, or the class of a constructor. */
  public @Nullable Type resultType() {
    MethodSymbol method = method();
    if (method == null) {
      return null;
    }
    return method.isConstructor() ? method.owner.type : method.getReturnType();
  }

  /** The expressions of its return statements. */
  public List<ExpressionTree> results() {
    return results;
  }

  /** Whether it has no statements, as a method that is there to be overridden. */
  public boolean isEmpty() {
    return code instanceof BlockTree block && block.getStatements().isEmpty();
  }

  /** The variable that takes the parameter with this index, if there is one. */
  public @Nullable Symbol parameter(int index) {
    return declaration instanceof MethodTree method && index < method.getParameters().size()
        ? Nodes.symbol(method.getParameters().get(index))
        : null;
  }

  /** The calls that this body makes itself, in source order. */
  public List<Call> calls() {
    return calls;
  }

  public List<CatchTree> handlers() {
    return handlers;
  }

  /** Its while, do and basic for loops. */
  public List<StatementTree> loops() {
    return loops;
  }

  /** The tree around one of this body's trees, parentheses aside; null at the top. */
  public @Nullable Tree parent(Tree tree) {
    if (parents == null) {
      Map<Tree, Tree> found = new HashMap<>();
      new TreeScanner() {
        private Tree around = declaration;

        @Override
        public void scan(@Nullable JCTree child) {
          if (child != null) {
            Tree outer = around;
            found.put(child, outer);
            around = child instanceof JCTree.JCParens ? outer : child;
            child.accept(this);
            around = outer;
          }
        }
      }.scan((JCTree) code);
      found.remove(declaration);
      parents = found;
    }
    return parents.get(tree);
  }

  /** The innermost tree around this one, or itself, that passes a test. */
  public @Nullable Tree enclosing(Tree tree, Predicate<Tree> test) {
    Tree around = tree;
    while (around != null && !test.test(around)) {
      around = parent(around);
    }
    return around;
  }

  /** The innermost loop of any kind around a tree, or the tree itself if it is one. */
  public @Nullable Tree loopAround(Tree tree) {
    return enclosing(tree, around -> Nodes.loopBody(around) != null);
  }

  /** The calls that pass a test, and every tree around them. */
  public Set<Tree> treesAround(Predicate<Call> test) {
    Set<Tree> trees = new HashSet<>();
    for (Call call : calls) {
      Tree around = test.test(call) ? call.tree() : null;
      while (around != null && trees.add(around)) {
        around = parent(around);
      }
    }
    return trees;
  }

  /** Whether a tree is the left side of a plain assignment. */
  public boolean isAssigned(Tree tree) {
    return parent(tree) instanceof AssignmentTree set && set.getVariable().equals(tree);
  }

  /** Whether a tree is part of the condition of a loop. */
  public boolean isInLoopCondition(Tree tree) {
    Tree statement = enclosing(tree, StatementTree.class::isInstance);
    return statement != null && Nodes.loopCondition(statement) != null;
  }

  Lifetimes lifetimes() {
    if (lifetimes == null) {
      lifetimes = new Lifetimes(code);
    }
    return lifetimes;
  }
}
