package dev.ferror.checks.eof;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.streams.Ended;
import dev.ferror.checks.streams.Eof;
import dev.ferror.checks.streams.HelperCalls;
import dev.ferror.checks.streams.ReadKind;
import dev.ferror.checks.streams.Readiness;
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

  final Ledger ledger;

  private final Program program;
  private final Body body;
  private final EofCalls calls;
  private final @Nullable ReadKind implemented;

  EofTracker(
      Program program, Body body, EofSources sources, HelperCalls helpers, boolean inHelper) {
    this.program = program;
    this.body = body;
    this.ledger = new Ledger(inHelper);
    this.calls = new EofCalls(program, sources, helpers, ledger);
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
      if (operand.tag() instanceof Ledger.HelpersOwn own) {
        return state.withTop(state.top().tagged(own));
      }
      if (operand.tag() instanceof Ledger.Spoiled spoiled) {
        State carried = state.withTop(state.top().tagged(spoiled));
        // Text is mostly for an error message; if not, it will be seen to get out.
        return isText(operation) ? ledger.excuse(spoiled.mistake(), carried) : carried;
      }
    }
    for (Value operand : operands) {
      if (operand.tag() instanceof Eof eof && Nodes.isIntegral(Nodes.type(operation))) {
        Mistake.Kind kind = classify(operation, eof, operands);
        return kind == null ? state : ledger.spoil(new Mistake(kind, operation, eof), state);
      }
    }
    return state;
  }

  private boolean isText(Tree operation) {
    return program.isA(Nodes.type(operation), "java.lang.String");
  }

  private static Mistake.@Nullable Kind classify(Tree operation, Eof eof, List<Value> operands) {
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
    boolean masks =
        isAnd && operands.stream().anyMatch(v -> v.range().isConstant() && v.range().min() >= 0);
    return masks ? Mistake.Kind.MASK : Mistake.Kind.ARITHMETIC;
  }

  @Override
  public @Nullable State compared(Comparison comparison, State state) {
    Tag tag = comparison.value().tag();
    if (tag instanceof EofCalls.Verdict) {
      return ledger.abandon(state);
    }
    if (tag instanceof Readiness.Amount) {
      return Readiness.compared(comparison, state);
    }
    if (tag instanceof Eof || comparison.other().tag() instanceof Eof) {
      return ledger.excuseAll(state);
    }
    if (!(tag instanceof Ledger.Spoiled spoiled)) {
      return state;
    }
    Mistake mistake = spoiled.mistake();
    if (!mistake.kind().narrows()) {
      // Arithmetic keeps the sign or the distance from valid data, so testing its result works.
      boolean seesEof =
          comparison.value().range().max() < 0 || comparison.value().range().isConstant();
      return seesEof && isDecisive(mistake, comparison) ? ledger.excuseAll(state) : state;
    }
    if (comparison.testsSign()) {
      ledger.noteDefeatedTest(mistake, comparison.tree());
      if (comparison.operator().isEquality()) {
        return ledger.prove(mistake, state);
      }
    }
    if (!failsToMatch(mistake, comparison)) {
      return ledger.noteMisjudged(mistake, state);
    }
    boolean direct = Nodes.any(comparison.operand(), mistake.use()::equals);
    boolean stored = Nodes.any(comparison.operand(), AssignmentTree.class::isInstance);
    return direct && !stored
        ? ledger.excuseWithin(comparison.operand(), state)
        : ledger.noteUnmatched(mistake, state);
  }

  /** A running total that is compared with its goal has not been checked for the end of input. */
  private static boolean isDecisive(Mistake mistake, Comparison comparison) {
    return mistake.source().kind() != ReadKind.COUNT || comparison.testsSign();
  }

  /** Whether this is like {@code (char) in.read() == 'y'}, which -1 fails just as it should. */
  private boolean failsToMatch(Mistake mistake, Comparison comparison) {
    Range other = comparison.other().range();
    return comparison.operator().isEquality()
        && ledger.keepsWholeByte(mistake)
        && other.isConstant()
        && !comparison.value().range().contains(other.min());
  }

  @Override
  public @Nullable State use(Use use, Tree where, Value value, State state) {
    if (value.tag() instanceof Ledger.Spoiled spoiled) {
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
      return body.enclosing(where, this::catchesMisuse) != null
          ? ledger.abandon(state)
          : ledger.prove(new Mistake(kind, where, eof), state);
    }
    Range range = value.range();
    boolean signedByte =
        range.min() == Byte.MIN_VALUE && range.max() <= Byte.MAX_VALUE && range.max() >= -1;
    if (use == Use.RETURN && implemented == ReadKind.BYTE && signedByte) {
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
    return MISUSE_EXCEPTIONS.stream().anyMatch(name -> program.isA(Nodes.type(tree), name));
  }

  private State escape(Use use, Tree where, Ledger.Spoiled spoiled, State state) {
    boolean staysInside =
        switch (use) {
          case DEREFERENCE -> true;
          // An object whose constructor throws is never seen.
          case FIELD -> body.isConstructor() && Nodes.variable(where) != null;
          case ELEMENT -> where instanceof NewArrayTree;
          default -> false;
        };
    if (use == Use.ELEMENT && where instanceof ArrayAccessTree element) {
      VarSymbol array = calls.ownContainer(element.getExpression());
      if (array != null) {
        return state.set(array, Value.NON_NULL.tagged(spoiled));
      }
    }
    return staysInside ? state : ledger.prove(spoiled.mistake(), state);
  }

  @Override
  public State assigned(VarSymbol variable, Tree where, State state) {
    return state.without(new Ended(variable)::equals);
  }
}
