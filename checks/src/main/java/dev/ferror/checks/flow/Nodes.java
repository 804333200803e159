package dev.ferror.checks.flow;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Name;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Questions about javac's trees that never throw, even when a tree is erroneous. */
public final class Nodes {
  private Nodes() {}

  public static @Nullable Type type(@Nullable Tree tree) {
    if (tree instanceof JCTree.JCVariableDecl declaration && declaration.sym != null) {
      return declaration.sym.type;
    }
    return tree instanceof JCTree node ? node.type : null;
  }

  /** The symbol that a name, selection or declaration stands for. */
  public static @Nullable Symbol symbol(@Nullable Tree tree) {
    Symbol symbol = null;
    if (tree instanceof JCTree.JCIdent name) {
      symbol = name.sym;
    } else if (tree instanceof JCTree.JCFieldAccess selection) {
      symbol = selection.sym;
    } else if (tree instanceof JCTree.JCVariableDecl declaration) {
      symbol = declaration.sym;
    } else if (tree instanceof JCTree.JCMethodDecl declaration) {
      symbol = declaration.sym;
    } else if (tree instanceof JCTree.JCClassDecl declaration) {
      symbol = declaration.sym;
    }
    return symbol == null ? null : symbol.baseSymbol();
  }

  public static ExpressionTree withoutParentheses(ExpressionTree tree) {
    ExpressionTree inner = tree;
    while (inner instanceof ParenthesizedTree parenthesized) {
      inner = parenthesized.getExpression();
    }
    return inner;
  }

  /** Strips parentheses and casts. */
  public static ExpressionTree bare(ExpressionTree tree) {
    ExpressionTree inner = withoutParentheses(tree);
    return inner instanceof TypeCastTree cast ? bare(cast.getExpression()) : inner;
  }

  public static boolean isThis(Tree tree) {
    CharSequence name =
        tree instanceof IdentifierTree identifier
            ? identifier.getName()
            : tree instanceof MemberSelectTree selection ? selection.getIdentifier() : "";
    return name instanceof Name known
        && (known.equals(known.table.names._this) || known.equals(known.table.names._super));
  }

  /** The local, static field or field of {@code this} that a tree names: what states track. */
  public static @Nullable VarSymbol variable(@Nullable Tree tree) {
    Tree inner = tree instanceof ExpressionTree expression ? withoutParentheses(expression) : tree;
    if (inner == null || !(symbol(inner) instanceof VarSymbol variable) || isThis(inner)) {
      return null;
    }
    boolean ofAnother =
        inner instanceof MemberSelectTree selection
            && !isStatic(variable)
            && !isThis(selection.getExpression());
    return ofAnother ? null : variable;
  }

  public static boolean isField(Object variable) {
    return variable instanceof VarSymbol symbol && symbol.owner instanceof ClassSymbol;
  }

  public static boolean isStatic(Symbol symbol) {
    return (symbol.flags() & Flags.STATIC) != 0;
  }

  public static boolean isFinal(Symbol symbol) {
    return (symbol.flags() & Flags.FINAL) != 0;
  }

  public static boolean isEffectivelyFinal(Symbol symbol) {
    return (symbol.flags() & (Flags.FINAL | Flags.EFFECTIVELY_FINAL)) != 0;
  }

  public static @Nullable Object constant(Tree tree) {
    Type type = type(tree);
    Object value = type == null ? null : type.constValue();
    // To javac, "tokenizer.TT_EOF" is no constant, since it is named through an object.
    return value == null
            && tree instanceof JCTree.JCFieldAccess access
            && access.selected instanceof JCTree.JCIdent
            && access.sym instanceof VarSymbol field
            && isStatic(field)
        ? field.getConstValue()
        : value;
  }

  public static boolean hasTag(@Nullable Type type, TypeTag tag) {
    return type != null && type.hasTag(tag);
  }

  /** Whether a type names something that javac could not find in the source. */
  public static boolean isErroneous(Type type) {
    try {
      return type.isErroneous();
    } catch (Symbol.CompletionFailure absent) {
      // A library's Box<Absent> compiles without that class, so long as nobody asks about it.
      return false;
    }
  }

  /** Whether a tree, or any below it, names something that javac could not find. */
  public static boolean isUnresolved(Tree root) {
    return any(
        root, tree -> tree instanceof JCTree node && node.type != null && isErroneous(node.type));
  }

  public static boolean isIntegral(@Nullable Type type) {
    return type != null && type.isPrimitive() && type.isIntegral();
  }

  /** The body of a loop of any kind, or null for any other tree. */
  public static @Nullable StatementTree loopBody(Tree tree) {
    return switch (tree.getKind()) {
      case WHILE_LOOP -> ((WhileLoopTree) tree).getStatement();
      case DO_WHILE_LOOP -> ((DoWhileLoopTree) tree).getStatement();
      case FOR_LOOP -> ((ForLoopTree) tree).getStatement();
      case ENHANCED_FOR_LOOP -> ((EnhancedForLoopTree) tree).getStatement();
      default -> null;
    };
  }

  public static @Nullable ExpressionTree loopCondition(Tree tree) {
    return switch (tree.getKind()) {
      case WHILE_LOOP -> ((WhileLoopTree) tree).getCondition();
      case DO_WHILE_LOOP -> ((DoWhileLoopTree) tree).getCondition();
      case FOR_LOOP -> ((ForLoopTree) tree).getCondition();
      default -> null;
    };
  }

  /** What an assignment, compound assignment or increment changes; null for any other tree. */
  public static @Nullable ExpressionTree assignmentTarget(Tree tree) {
    if (tree instanceof AssignmentTree assignment) {
      return assignment.getVariable();
    }
    if (tree instanceof CompoundAssignmentTree assignment) {
      return assignment.getVariable();
    }
    return tree instanceof JCTree.JCUnary unary && unary.getTag().isIncOrDecUnaryOp()
        ? unary.getExpression()
        : null;
  }

  /** Visits a tree and all below it, parents first. */
  public static void forEach(Tree root, Consumer<Tree> action) {
    new Walk() {
      @Override
      boolean visit(JCTree tree) {
        action.accept(tree);
        return true;
      }
    }.scan((JCTree) root);
  }

  /** Whether a tree, or any below it, passes a test. */
  public static boolean any(Tree root, Predicate<Tree> test) {
    boolean[] isFound = {false};
    new Walk() {
      @Override
      boolean visit(JCTree tree) {
        isFound[0] = isFound[0] || test.test(tree);
        return !isFound[0];
      }
    }.scan((JCTree) root);
    return isFound[0];
  }

  /** The variables that a tree assigns or declares. */
  public static Set<VarSymbol> assignedIn(Tree root) {
    Set<VarSymbol> assigned = new LinkedHashSet<>();
    forEach(
        root,
        tree -> {
          Tree target = tree instanceof VariableTree ? tree : assignmentTarget(tree);
          if (symbol(target) instanceof VarSymbol variable) {
            assigned.add(variable);
          }
        });
    return assigned;
  }

  /** The variables that a tree names, with {@link State#THIS} if it uses an instance member. */
  public static Set<Object> namedIn(Tree root) {
    Set<Object> named = new LinkedHashSet<>();
    forEach(
        root,
        tree -> {
          VarSymbol variable = tree instanceof VariableTree ? null : variable(tree);
          if (variable != null) {
            named.add(variable);
          }
          Symbol member = tree instanceof IdentifierTree ? symbol(tree) : null;
          if (member != null
              && !(member instanceof TypeSymbol)
              && member.owner instanceof ClassSymbol
              && !isStatic(member)) {
            named.add(State.THIS);
          }
        });
    return named;
  }

  /** Whether Lombok closes a variable. */
  public static boolean isCleanedUp(@Nullable Tree declaration) {
    return declaration instanceof VariableTree variable
        && hasLombok(variable.getModifiers(), "Cleanup");
  }

  /**
   * Whether a declaration has one of Lombok's annotations. Lombok need not be on the class path,
   * nor have run.
   */
  public static boolean hasLombok(ModifiersTree modifiers, String simpleName) {
    for (AnnotationTree annotation : modifiers.getAnnotations()) {
      String name = annotation.getAnnotationType().toString();
      if (name.equals(simpleName) || name.equals("lombok." + simpleName)) {
        return true;
      }
    }
    return false;
  }
}
