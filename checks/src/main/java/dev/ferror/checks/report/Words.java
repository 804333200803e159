package dev.ferror.checks.report;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.host.Step;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Speaks of code in the user's own names. */
public final class Words {
  private static final int LONGEST_QUOTE = 48;
  private static final int MOST_STEPS = 5;
  private static final int MOST_BRANCHES = 3;

  private final VisitorState state;

  public Words(VisitorState state) {
    this.state = state;
  }

  /** A tree's source on one line, with a long call's arguments or receiver left out. */
  public String code(Tree tree) {
    if (tree instanceof VariableTree resource) {
      return resource.getName() + ".close()";
    }
    // Half-typed code has trees with no extent, on which Error Prone's accessor throws.
    int start = ((JCTree) tree).getStartPosition();
    String source =
        start >= 0 && start < state.getEndPosition(tree) ? state.getSourceForNode(tree) : null;
    String text =
        (source == null ? tree.toString() : source)
            .replaceAll("\\s*\\R\\s*(?=\\.)", "")
            .replaceAll("\\s+", " ");
    if (text.length() <= LONGEST_QUOTE) {
      return text;
    }
    if (tree instanceof NewClassTree creation) {
      return "new " + code(creation.getIdentifier()) + "(...)";
    }
    if (tree instanceof MethodInvocationTree call) {
      String target = code(call.getMethodSelect());
      String name =
          target.endsWith("...")
              ? String.valueOf(TreeInfo.name((JCTree) call.getMethodSelect()))
              : target;
      return name + (call.getArguments().isEmpty() ? "()" : "(...)");
    }
    return text.substring(0, text.offsetByCodePoints(0, text.codePointCount(0, LONGEST_QUOTE) - 4))
        + "...";
  }

  public long line(Tree tree) {
    return state.getPath().getCompilationUnit().getLineMap().getLineNumber(((JCTree) tree).pos);
  }

  /** A quote of code that is not on the finding's own line. */
  public String codeAndLine(Tree tree) {
    return code(tree) + " (line " + line(tree) + ")";
  }

  /** The variable that takes a value, directly or inside wrappers; null if there is none. */
  public static @Nullable VarSymbol holder(Tree value, Body body) {
    Tree parent = body.parent(value);
    if (parent instanceof NewClassTree
        || parent instanceof TypeCastTree
        || parent instanceof ConditionalExpressionTree) {
      return holder(parent, body);
    }
    Tree target = parent instanceof AssignmentTree assignment ? assignment.getVariable() : parent;
    boolean holds = parent instanceof AssignmentTree || parent instanceof VariableTree;
    return holds && Nodes.symbol(target) instanceof VarSymbol variable ? variable : null;
  }

  /** The quoted name of the variable that takes a value, or else the expression itself. */
  public String subject(Tree value, Body body) {
    VarSymbol holder = holder(value, body);
    return holder == null ? code(value) : "'" + holder.name + "'";
  }

  public Step step(Tree at, String text) {
    int start = Math.max(0, ((JCTree) at).getStartPosition());
    return new Step(start, Math.max(start, state.getEndPosition(at)), text);
  }

  /**
   * The first step, and those that decide how the path ends, oldest first: all from its last throw
   * on, or else the last few.
   */
  public List<Step> steps(Trail trail, String start) {
    Deque<Step> steps = new ArrayDeque<>();
    int most = trail.last(Trail.Event.THROWS) == null ? MOST_BRANCHES : MOST_STEPS;
    for (Trail step = trail; step != null; step = step.previous()) {
      if (step.event() == Trail.Event.START) {
        steps.push(step(step.tree(), start));
      } else if (steps.size() < most) {
        steps.push(step(step.tree(), describe(step)));
        // A throw statement has its reason just before it.
        most = step.event() == Trail.Event.THROWS && !(step.tree() instanceof ThrowTree) ? 0 : most;
      }
    }
    return List.copyOf(steps);
  }

  /** What happens at a step, as a clause that can follow "if". */
  public String describe(Trail step) {
    Tree tree = step.tree();
    String exception =
        step.exception() == null ? "" : step.exception().tsym.getSimpleName().toString();
    return switch (step.event()) {
      case START -> code(tree);
      case TRUE -> code(tree) + " is true";
      case FALSE -> code(tree) + " is false";
      case CAUGHT -> exception + " is caught";
      case THROWS -> {
        boolean isResource = tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
        yield tree instanceof ThrowTree
            ? exception + " is thrown"
            : code(tree) + (isResource ? ".close()" : "") + " throws " + exception;
      }
      case JUMPS ->
          switch (tree.getKind()) {
            case RETURN -> "the method returns";
            case CONTINUE -> "'continue' skips the rest";
            case BREAK -> "'break' skips the rest";
            default -> "the switch yields";
          };
    };
  }
}
