package dev.ferror.checks.flow;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A call site: a method invocation, a {@code new}, or the close that ends a try-with-resources.
 *
 * @param tree for an implicit close, the resource
 * @param receiver null for static methods, constructors and an implicit {@code this}
 * @param receiverType the static type that the method is looked up in
 */
public record Call(
    Tree tree,
    @Nullable MethodSymbol method,
    @Nullable ExpressionTree receiver,
    @Nullable Type receiverType,
    List<? extends ExpressionTree> arguments,
    @Nullable Type resultType,
    List<Type> exceptions) {
  /** The position of the receiver, beside those of the arguments. */
  public static final int RECEIVER = -1;

  public static Call of(MethodInvocationTree tree) {
    ExpressionTree select = tree.getMethodSelect();
    MethodSymbol method = Nodes.symbol(select) instanceof MethodSymbol found ? found : null;
    ExpressionTree qualifier = select instanceof MemberSelectTree m ? m.getExpression() : null;
    Type owner = method == null ? null : method.owner.type;
    boolean unqualified = qualifier == null || (method != null && method.isConstructor());
    return new Call(
        tree,
        method,
        unqualified || Nodes.symbol(qualifier) instanceof TypeSymbol ? null : qualifier,
        unqualified ? owner : Nodes.type(qualifier),
        tree.getArguments(),
        Nodes.type(tree),
        exceptionsOf(Nodes.type(select)));
  }

  public static Call of(NewClassTree tree) {
    JCTree.JCNewClass creation = (JCTree.JCNewClass) tree;
    MethodSymbol method = creation.constructor instanceof MethodSymbol found ? found : null;
    if (creation.def != null) {
      method = superConstructor(creation.def, method);
    }
    return new Call(
        tree,
        method,
        null,
        method == null ? null : method.owner.type,
        tree.getArguments(),
        creation.type,
        exceptionsOf(creation.constructorType));
  }

  /** The call that an expression is, if it is one. */
  public static @Nullable Call at(Tree tree) {
    if (tree instanceof MethodInvocationTree invocation) {
      return of(invocation);
    }
    return tree instanceof NewClassTree creation ? of(creation) : null;
  }

  /** Whether a tree is a call that passes a test. */
  public static boolean is(Tree tree, Predicate<Call> test) {
    Call call = at(tree);
    return call != null && test.test(call);
  }

  /** An anonymous class's constructor only hands its arguments on to this one. */
  private static @Nullable MethodSymbol superConstructor(
      ClassTree anonymous, @Nullable MethodSymbol fallback) {
    for (Tree member : anonymous.getMembers()) {
      if (member instanceof MethodTree method
          && method.getReturnType() == null
          && method.getBody() != null
          && !method.getBody().getStatements().isEmpty()
          && method.getBody().getStatements().get(0) instanceof ExpressionStatementTree first
          && first.getExpression() instanceof MethodInvocationTree invocation
          && Nodes.symbol(invocation.getMethodSelect()) instanceof MethodSymbol target) {
        return target;
      }
    }
    return fallback;
  }

  static List<Type> exceptionsOf(@Nullable Type signature) {
    return signature == null || Nodes.isErroneous(signature)
        ? List.of()
        : signature.getThrownTypes();
  }

  /** A call site is its tree. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Call that && tree.equals(that.tree);
  }

  @Override
  public int hashCode() {
    return tree.hashCode();
  }

  public String name() {
    return method == null ? "" : method.name.toString();
  }

  public boolean isNew() {
    return tree instanceof NewClassTree && method != null && method.isConstructor();
  }

  /** Whether this is {@code this(...)} or {@code super(...)}. */
  public boolean isConstructorChain() {
    return method != null && method.isConstructor() && !isNew();
  }

  /** The type of what the call makes: for {@code super(...)}, the object itself. */
  public @Nullable Type typeMade() {
    return isConstructorChain() ? receiverType : resultType;
  }

  public boolean hasReceiver() {
    return method == null || !(method.isStatic() || method.isConstructor());
  }

  /** Whether the receiver is {@code this} or {@code super}, spelt out or not. */
  public boolean isOnThis() {
    return hasReceiver()
        && (receiver == null ? tree instanceof MethodInvocationTree : Nodes.isThis(receiver));
  }

  /** The value of the receiver or an argument, in the state that {@link Analysis#call} got. */
  public Value operand(State state, int position) {
    return state.peek(arguments.size() - 1 - position);
  }

  public @Nullable ExpressionTree expression(int position) {
    return position == RECEIVER ? receiver : arguments.get(position);
  }

  /** The parameter that takes an argument, if the callee is known. */
  public @Nullable VarSymbol parameter(int position) {
    int index = parameterIndex(position);
    return method == null || index >= method.getParameters().size()
        ? null
        : method.getParameters().get(index);
  }

  /** Whether an argument goes to a varargs parameter. */
  public boolean isVariadic(int position) {
    return method != null
        && method.isVarArgs()
        && position >= method.type.getParameterTypes().size() - 1;
  }

  /** The index of the parameter that takes an argument. It differs only for varargs. */
  public int parameterIndex(int position) {
    return method == null || !method.isVarArgs()
        ? position
        : Math.min(position, method.type.getParameterTypes().size() - 1);
  }
}
