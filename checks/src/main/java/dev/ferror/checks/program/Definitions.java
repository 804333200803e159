package dev.ferror.checks.program;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeScanner;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The expressions that are assigned to each variable anywhere in one top-level class. */
public final class Definitions {
  static final Definitions NONE = new Definitions();

  private final Map<Symbol, List<ExpressionTree>> assigned = new HashMap<>();
  private final Set<Symbol> tested = new HashSet<>();
  private final Map<Symbol, List<Call>> calls = new HashMap<>();
  private final Map<Symbol, List<Tree>> typeTests = new HashMap<>();
  private final Set<Symbol> referenced = new HashSet<>();

  private final @Nullable Symbol top;

  private Definitions() {
    top = null;
  }

  Definitions(ClassTree type) {
    top = Nodes.symbol(type);
    new Collector().scan((JCTree) type);
  }

  private final class Collector extends TreeScanner {
    @Override
    public void visitVarDef(JCTree.JCVariableDecl declaration) {
      if (declaration.init != null) {
        add(declaration.sym, declaration.init);
        noteTest(declaration.init);
        scan(declaration.init);
      }
    }

    @Override
    public void visitAssign(JCTree.JCAssign assignment) {
      add(Nodes.symbol(assignment.lhs), assignment.rhs);
      noteTest(assignment.rhs);
      super.visitAssign(assignment);
    }

    @Override
    public void visitBinary(JCTree.JCBinary test) {
      boolean isWithData =
          (test.hasTag(JCTree.Tag.EQ) || test.hasTag(JCTree.Tag.NE))
              && Nodes.constant(test.rhs) instanceof Integer n
              && n >= 0;
      if (Nodes.hasTag(test.type, TypeTag.BOOLEAN) && !isWithData) {
        noteTest(test.lhs);
        noteTest(test.rhs);
      }
      super.visitBinary(test);
    }

    @Override
    public void visitTypeTest(JCTree.JCInstanceOf test) {
      typeTests
          .computeIfAbsent(Nodes.symbol(test.expr), unused -> new ArrayList<>())
          .add(test.getType());
      super.visitTypeTest(test);
    }

    @Override
    public void visitSwitch(JCTree.JCSwitch choice) {
      noteTest(choice.selector);
      super.visitSwitch(choice);
    }

    @Override
    public void visitSwitchExpression(JCTree.JCSwitchExpression choice) {
      noteTest(choice.selector);
      super.visitSwitchExpression(choice);
    }

    @Override
    public void visitApply(JCTree.JCMethodInvocation call) {
      for (ExpressionTree argument : call.args) {
        noteTest(argument);
      }
      noteCall(Nodes.symbol(call.meth), call);
      super.visitApply(call);
    }

    @Override
    public void visitNewClass(JCTree.JCNewClass creation) {
      noteCall(Call.of(creation).method(), creation);
      super.visitNewClass(creation);
    }

    @Override
    public void visitReference(JCTree.JCMemberReference reference) {
      referenced.add(reference.sym);
      super.visitReference(reference);
    }

    @Override
    public void visitReturn(JCTree.JCReturn exit) {
      if (exit.expr != null) {
        noteTest(exit.expr);
      }
      super.visitReturn(exit);
    }
  }

  private void add(@Nullable Symbol variable, ExpressionTree value) {
    if (variable != null && value.getKind() != Tree.Kind.NULL_LITERAL) {
      assigned.computeIfAbsent(variable, unused -> new ArrayList<>()).add(value);
    }
  }

  private void noteCall(@Nullable Symbol callee, Tree site) {
    Call call =
        callee != null && Objects.equals(top, Sources.outermost(callee)) ? Call.at(site) : null;
    if (call != null) {
      calls.computeIfAbsent(callee, unused -> new ArrayList<>()).add(call);
    }
  }

  private void noteTest(ExpressionTree operand) {
    ExpressionTree inner = Nodes.withoutParentheses(operand);
    Symbol variable = Nodes.symbol(inner instanceof AssignmentTree set ? set.getVariable() : inner);
    if (variable != null && Nodes.isField(variable)) {
      tested.add(variable);
    }
  }

  /** What a variable is assigned, nulls aside. A parameter also has its argument. */
  public List<ExpressionTree> of(Symbol variable) {
    return assigned.getOrDefault(variable, List.of());
  }

  /** Whether any code of the class tests a field for a negative value, or hands it on. */
  public boolean mayBeTested(Symbol field) {
    return tested.contains(field);
  }

  public boolean isTypeTested(Symbol variable) {
    return typeTests.containsKey(variable);
  }

  /** Where an {@code instanceof} of a variable names a type. */
  public @Nullable Tree typeTest(Symbol variable, Type type) {
    return typeTests.getOrDefault(variable, List.of()).stream()
        .filter(
            named -> Nodes.type(named) instanceof Type.ClassType one && one.tsym.equals(type.tsym))
        .findFirst()
        .orElse(null);
  }

  /** Every call of a private method. Empty for any other, whose callers are not all in sight. */
  public List<Call> callsOf(@Nullable Symbol method) {
    boolean isPrivate =
        method != null
            && (method.isPrivate() || (method.isConstructor() && method.owner.isPrivate()));
    return isPrivate && !referenced.contains(method)
        ? calls.getOrDefault(method, List.of())
        : List.of();
  }

  /** What the callers of a private method pass for a parameter. Empty if that is not known. */
  public List<ExpressionTree> argumentsFor(VarSymbol parameter) {
    return callsOf(parameter.owner).isEmpty() ? List.of() : argumentsInSight(parameter);
  }

  /** What the class itself passes for a parameter of any of its methods. */
  public List<ExpressionTree> argumentsInSight(VarSymbol parameter) {
    int index =
        parameter.owner instanceof MethodSymbol method && !method.isVarArgs()
            ? method.getParameters().indexOf(parameter)
            : -1;
    List<ExpressionTree> arguments = new ArrayList<>();
    for (Call call : calls.getOrDefault(parameter.owner, List.of())) {
      if (index < 0 || index >= call.arguments().size()) {
        return List.of();
      }
      arguments.add(call.arguments().get(index));
    }
    return arguments;
  }
}
