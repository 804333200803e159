package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.sticky.Loans.Closure;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the loops that trust a count from the input, and gather fallbacks until it runs out. */
public final class CountedLoops {
  /** A loop, or the stage of a stream that takes the count, and the read that gave that. */
  public record Found(Tree loop, Tree count) {}

  private static final int MAX_DEPTH = 6;

  /** A count of 16 bits gathers too little to matter. */
  private static final Pattern READS_WIDE = Pattern.compile("(read|next).*(Int|Long)(32|64)?");

  private static final Pattern GATHERS = Pattern.compile("(add|append|offer|push|put|write).*");
  private static final List<String> CONTAINERS =
      List.of(
          "java.util.Collection",
          "java.util.Map",
          "java.lang.StringBuilder",
          "java.io.ByteArrayOutputStream");
  private static final Set<String> COUNTS_ELEMENTS = Set.of("range", "rangeClosed", "limit");
  private static final Set<String> DROPS_ELEMENTS = Set.of("takeWhile", "filter", "distinct");
  private static final Set<String> COLLECTS = Set.of("toList", "toArray", "collect");

  private final Program program;
  private final Wrappers wrappers;

  public CountedLoops(Program program) {
    this.program = program;
    this.wrappers = program.shared(Wrappers.class, Wrappers::new);
  }

  public static boolean mayCount(Call call) {
    return COUNTS_ELEMENTS.contains(call.name()) && !call.arguments().isEmpty();
  }

  public List<Found> find(Body body) {
    List<Found> found = new ArrayList<>();
    for (StatementTree loop : body.loops()) {
      ExpressionTree condition = Nodes.loopCondition(loop);
      Tree count = condition == null ? null : countIn(condition, body, 0);
      if (count != null && gathersFallbacks(loop, body)) {
        found.add(new Found(loop, count));
      }
    }
    for (Call call : body.calls()) {
      if (mayCount(call) && isStream(call)) {
        Tree count = countIn(call.arguments().get(call.arguments().size() - 1), body, 0);
        if (count != null && collectsFallbacks(call, body)) {
          found.add(new Found(call.tree(), count));
        }
      }
    }
    return found;
  }

  /** The read that an expression's size comes from, unless something limits it on the way. */
  private @Nullable Tree countIn(ExpressionTree expression, Body body, int depth) {
    ExpressionTree tree = Nodes.bare(expression);
    Call call = Call.at(tree);
    VarSymbol variable = Nodes.variable(tree);
    List<? extends ExpressionTree> parts = List.of();
    if (depth > MAX_DEPTH) {
      return null;
    } else if (call != null) {
      return readsWide(call, depth) ? tree : null;
    } else if (variable != null && !Nodes.isField(variable) && !isLimited(variable, body)) {
      parts = program.sources().allValuesOf(variable);
    } else if (tree instanceof UnaryTree step) {
      parts = List.of(step.getExpression());
    } else if (tree instanceof BinaryTree binary && growsWithItsOperands(binary)) {
      parts = List.of(binary.getLeftOperand(), binary.getRightOperand());
    }
    return parts.stream()
        .map(part -> countIn(part, body, depth + 1))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  private static boolean growsWithItsOperands(BinaryTree binary) {
    return switch (binary.getKind()) {
      case AND, REMAINDER, RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT, CONDITIONAL_AND -> false;
      default -> true;
    };
  }

  private boolean readsWide(Call call, int depth) {
    if (!Wrappers.involvesWrapper(program, call)) {
      return false;
    }
    Body helper = program.sources().body(call.method());
    return READS_WIDE.matcher(call.name()).matches()
        || (helper != null && Nodes.any(helper.code(), CountedLoops::shiftsByVariable))
        || (helper != null
            && helper.results().stream().anyMatch(one -> countIn(one, helper, depth + 1) != null));
  }

  /** As the reader of a number with a variable length does. */
  private static boolean shiftsByVariable(Tree tree) {
    return tree.getKind() == Tree.Kind.LEFT_SHIFT
        && Nodes.constant(((BinaryTree) tree).getRightOperand()) == null;
  }

  /** As by {@code if (count > MAX) throw ...}, or by a helper that may do the same. */
  private boolean isLimited(VarSymbol count, Body body) {
    return Nodes.any(
        body.code(),
        use -> {
          if (!(use instanceof IdentifierTree) || !count.equals(Nodes.symbol(use))) {
            return false;
          }
          if (body.parent(use) instanceof MethodInvocationTree invocation) {
            Call call = Call.of(invocation);
            return FallbackFlow.isAction(call, body) && !Handlers.logs(program, call);
          }
          return body.enclosing(use, SafeCalls::isTest) instanceof BinaryTree test
              && !body.isInLoopCondition(test)
              && !Objects.equals(Nodes.constant(test.getRightOperand()), 0);
        });
  }

  /** Runs one round after a failure. */
  private boolean gathersFallbacks(StatementTree loop, Body body) {
    List<Object> named = wrappersIn(Objects.requireNonNull(Nodes.loopBody(loop)));
    if (named.isEmpty()) {
      return false;
    }
    Root root = Root.lent(named);
    FailureTracker tracker = new FailureTracker(program, wrappers, body, root, /* isExact= */ true);
    Set<VarSymbol> inner = Nodes.assignedIn(loop);
    return program
            .interpreter(body, tracker, new Budget())
            .iterate(loop, List.of(Failure.start(loop, root.entry())))
            .stream()
            .anyMatch(state -> Failure.isPending(state) && !state.has(Mark.GUESSED))
        && tracker.hazards.skipsAnything()
        && tracker.hazards.callsAfterFailure().stream()
            .anyMatch(call -> gathers(call) && !inner.contains(Nodes.variable(call.receiver())));
  }

  private boolean gathers(Call call) {
    return GATHERS.matcher(call.name()).matches()
        && program.isAnyOf(call.receiverType(), CONTAINERS);
  }

  /** As in {@code IntStream.range(0, count).mapToObj(i -> in.readInt()).toList()}. */
  private boolean collectsFallbacks(Call start, Body body) {
    Call stage = start;
    while (stage != null && isStream(stage) && !DROPS_ELEMENTS.contains(stage.name())) {
      stage = OutOfSight.chainedTo(stage.tree(), body);
    }
    return stage != null
        && COLLECTS.contains(stage.name())
        && Nodes.any(
            stage.tree(),
            part ->
                (part instanceof LambdaExpressionTree || part instanceof MemberReferenceTree)
                    && !wrappersIn(part).isEmpty()
                    && wrappers.loans.ofClosure(part, wrappersIn(part), Set.of()) == Closure.USES);
  }

  private boolean isStream(Call call) {
    return program.isA(call.resultType(), "java.util.stream.BaseStream");
  }

  private List<Object> wrappersIn(Tree code) {
    return Nodes.namedIn(code).stream()
        .filter(named -> named instanceof VarSymbol variable && program.isSticky(variable.type))
        .toList();
  }
}
