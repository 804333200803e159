package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Impact;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Splits the path at each read. On one side the read gives data; on the other it gives exactly -1,
 * and the interpreter works out which tests let that through, however they are spelt.
 */
final class EofTracker implements Analysis {
  private static final List<String> MISUSE_EXCEPTIONS =
      List.of(
          "java.lang.NullPointerException",
          "java.lang.IndexOutOfBoundsException",
          "java.lang.NegativeArraySizeException");

  final PendingMistakes ledger;

  /** In a helper: whether it dereferences the null line that it was handed. */
  boolean dereferencesInput;

  private final Program program;
  private final Body body;
  private final EofComparisons tests;
  private final EofCalls calls;
  private final @Nullable ReadKind implemented;

  EofTracker(
      Program program, Body body, EofSources sources, HelperCalls helpers, boolean inHelper) {
    this.program = program;
    this.body = body;
    this.ledger = new PendingMistakes(body, inHelper);
    this.tests = new EofComparisons(program, body, ledger);
    this.calls = new EofCalls(program, body, sources, helpers, ledger, tests);
    this.implemented = inHelper ? null : ReadKind.of(program, body.method(), null);
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    calls.apply(call, state, outcomes);
  }

  @Override
  public boolean isIdle(State state) {
    return !state.hasTags() && !ledger.hasOpenMistakes(state);
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    if (state.top().tag() instanceof Readiness.Amount || operation instanceof NewArrayTree) {
      return state;
    }
    for (Value operand : operands) {
      if (operand.tag() instanceof PendingMistakes.HelpersOwn own) {
        return state.withTop(state.top().tagged(own));
      }
      if (operand.tag() instanceof PendingMistakes.Spoiled spoiled) {
        State carried = state.withTop(state.top().tagged(spoiled));
        // Text is mostly for an error message; if not, it will be seen to get out.
        return isText(operation) ? ledger.excuseOnLeaving(spoiled.mistake(), carried) : carried;
      }
    }
    for (Value operand : operands) {
      if (operand.tag() instanceof Eof eof && isNumber(operation)) {
        Mistake.Kind kind = classify(operation, eof, operands);
        if (kind == null) {
          return state;
        }
        Mistake mistake = new Mistake(kind, operation, eof);
        return eof.kind() == ReadKind.COUNT && movesCounterOnce(operation)
            ? ledger.noteHarmless(mistake, Impact.OFF_BY_ONE, state)
            : ledger.spoil(mistake, state);
      }
    }
    return state;
  }

  /** Outside a loop, {@code position += count} leaves a field one short when nothing is left. */
  private boolean movesCounterOnce(Tree operation) {
    VarSymbol counter = Nodes.variable(Nodes.assignmentTarget(operation));
    if (counter == null || !Nodes.isField(counter)) {
      return false;
    }
    boolean isRead = implemented == ReadKind.COUNT;
    return operation.getKind() == Tree.Kind.PLUS_ASSIGNMENT
        ? isRead || body.loopAround(operation) == null
        : isRead && Overrides.isHiddenLimit(program, counter);
  }

  private static boolean isNumber(Tree tree) {
    return Nodes.isIntegral(Nodes.type(tree)) || isFloating(tree);
  }

  static boolean isFloating(Tree tree) {
    Type type = Nodes.type(tree);
    return Nodes.hasTag(type, TypeTag.DOUBLE) || Nodes.hasTag(type, TypeTag.FLOAT);
  }

  private boolean isText(Tree operation) {
    return program.isA(Nodes.type(operation), "java.lang.String");
  }

  private Mistake.@Nullable Kind classify(Tree operation, Eof eof, List<Value> operands) {
    if (operation instanceof ArrayAccessTree || eof.kind() == ReadKind.LINE) {
      return null;
    }
    Type type = Nodes.type(operation);
    boolean narrow =
        Nodes.hasTag(type, TypeTag.BYTE)
            || Nodes.hasTag(type, TypeTag.CHAR)
            || (Nodes.hasTag(type, TypeTag.SHORT) && eof.kind() == ReadKind.CHAR);
    if (operation instanceof TypeCastTree) {
      return narrow && eof.kind().isSingleValue() ? Mistake.Kind.CAST : null;
    }
    if (!eof.kind().isSingleValue()) {
      return Mistake.Kind.ARITHMETIC;
    }
    if (operation instanceof CompoundAssignmentTree && narrow) {
      return Mistake.Kind.COMPOUND_ASSIGNMENT;
    }
    boolean isAnd =
        operation.getKind() == Tree.Kind.AND || operation.getKind() == Tree.Kind.AND_ASSIGNMENT;
    boolean masks = isAnd && operands.stream().anyMatch(operand -> isMask(operand, operation));
    return masks ? Mistake.Kind.MASK : Mistake.Kind.ARITHMETIC;
  }

  /** An unknown operand may be another read's value, as in {@code (a & b) < 0}. */
  private boolean isMask(Value operand, Tree and) {
    return operand.range().isConstant()
        ? operand.range().min() >= 0
        : operand.tag() == null && !(body.parent(and) instanceof BinaryTree);
  }

  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    return tests.compared(comparison, state);
  }

  @Override
  public void throwsUnresolved(State state) {
    ledger.fail(state);
  }

  @Override
  public @Nullable State use(Use use, Tree where, Value value, State state) {
    if (value.tag() instanceof PendingMistakes.Spoiled spoiled) {
      // In table[c + 1], the first entry is there for the end of input.
      boolean hasEntry =
          use == Use.INDEX && !spoiled.mistake().kind().narrows() && value.range().is(0);
      return hasEntry ? ledger.abandon(state) : escape(use, where, spoiled, state);
    }
    if (value.tag() instanceof Eof eof) {
      Mistake.Kind kind =
          switch (use) {
            case INDEX -> Mistake.Kind.INDEX;
            case LENGTH -> Mistake.Kind.LENGTH;
            case DEREFERENCE -> eof.kind() == ReadKind.LINE ? Mistake.Kind.DEREFERENCE : null;
            default -> null;
          };
      if (kind == null) {
        return state;
      }
      if (body.enclosing(where, this::catchesMisuse) != null) {
        return ledger.abandon(state);
      }
      dereferencesInput |= kind == Mistake.Kind.DEREFERENCE && eof.origin() == null;
      return ledger.prove(new Mistake(kind, where, eof), state);
    }
    if (use == Use.RETURN
        && implemented == ReadKind.BYTE
        && Overrides.isSignedByte(program, where, value.range())
        && !Overrides.hasSignTest(where, body)) {
      Eof source = new Eof(ReadKind.BYTE, where);
      return ledger.prove(new Mistake(Mistake.Kind.SIGNED_RESULT, where, source), state);
    }
    return state;
  }

  /** Whether a try statement expects the exception that an EOF value causes. */
  private boolean catchesMisuse(Tree tree) {
    return tree instanceof TryTree statement
        && statement.getCatches().stream()
            .anyMatch(handler -> Nodes.any(handler.getParameter(), this::namesMisuse));
  }

  private boolean namesMisuse(Tree tree) {
    return program.isAnyOf(Nodes.type(tree), MISUSE_EXCEPTIONS);
  }

  private State escape(Use use, Tree where, PendingMistakes.Spoiled spoiled, State state) {
    boolean staysInside =
        switch (use) {
          case DEREFERENCE -> true;
          // An object whose constructor throws is never seen.
          case FIELD -> body.isConstructor() && Nodes.variable(where) != null;
          case ELEMENT -> where instanceof NewArrayTree;
          default -> false;
        };
    if (use == Use.ELEMENT && where instanceof ArrayAccessTree element) {
      VarSymbol array = SpoiledCalls.ownContainer(program, element.getExpression());
      if (array != null) {
        return state.set(array, Value.NON_NULL.tagged(spoiled));
      }
    }
    if (staysInside) {
      return state;
    }
    return switch (use) {
      case FIELD -> ledger.store(spoiled.mistake(), state);
      case ELEMENT -> ledger.handOut(spoiled.mistake(), state);
      default -> ledger.prove(spoiled.mistake(), state);
    };
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    return state.without(new Ended(variable)::equals);
  }
}
