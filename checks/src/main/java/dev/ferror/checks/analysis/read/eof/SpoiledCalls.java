package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The calls that take a spoiled value without letting it out of the method. */
final class SpoiledCalls {
  private static final Pattern COMPLAINS =
      Pattern.compile("(error|warn|warning|debug|trace)([A-Z].*)?");

  private final Program program;
  private final PendingMistakes ledger;
  private final EofComparisons tests;

  SpoiledCalls(Program program, PendingMistakes ledger, EofComparisons tests) {
    this.program = program;
    this.ledger = ledger;
    this.tests = tests;
  }

  /**
   * Handles a call such as {@code Character.isLetter((char) c)}, which says no as it would to -1.
   */
  boolean rejects(Call call, PendingMistakes.Spoiled spoiled, State state, Outcomes outcomes) {
    Mistake mistake = spoiled.mistake();
    if (call.arguments().size() != 1
        || mistake.kind() != Mistake.Kind.CAST
        || Callees.of(program).reply(call, 0, call.operand(state, 0).range())
            != Callees.Reply.SAYS_NO) {
      return false;
    }
    ledger.noteCharacterTest(mistake);
    outcomes.returns(tests.mismatch(mistake, call.arguments().get(0), state), Eof.rejected(call));
    return true;
  }

  /** Whether a call is handed what was computed from -1, which is still negative, and throws. */
  boolean refuses(Call call, PendingMistakes.Spoiled spoiled, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      Value argument = call.operand(state, position);
      if (spoiled.equals(argument.tag())
          && !spoiled.mistake().kind().narrows()
          && argument.range().max() < 0
          && Callees.of(program).reply(call, position, argument.range()) == Callees.Reply.THROWS) {
        return true;
      }
    }
    return false;
  }

  static PendingMistakes.@Nullable Spoiled spoiledOperand(Call call, State state) {
    for (int position = call.arguments().size() - 1; position >= Call.RECEIVER; position--) {
      if (call.operand(state, position).tag() instanceof PendingMistakes.Spoiled spoiled) {
        return spoiled;
      }
    }
    return null;
  }

  /** Handles a call through which a spoiled value goes on without getting out of the method. */
  boolean carries(Call call, PendingMistakes.Spoiled spoiled, State state, Outcomes outcomes) {
    Value result =
        (call.isNew() ? Value.NON_NULL : Value.unknown(call.resultType())).tagged(spoiled);
    if (outcomes.isInsideThrow() || COMPLAINS.matcher(call.name()).matches()) {
      outcomes.returns(ledger.excuse(spoiled.mistake(), state), result);
      return true;
    }
    VarSymbol container = call.receiver() == null ? null : ownContainer(program, call.receiver());
    boolean computes =
        call.method() != null
            && call.method().packge().getQualifiedName().contentEquals("java.lang")
            && !Nodes.hasTag(call.resultType(), TypeTag.VOID)
            && (!call.hasReceiver() || call.operand(state, Call.RECEIVER).tag() != null);
    if (container != null || computes) {
      State after =
          container == null ? state : state.set(container, Value.NON_NULL.tagged(spoiled));
      outcomes.returns(after, result);
    }
    return container != null || computes;
  }

  /** The local that holds an array, builder or collection which nobody else has seen yet. */
  static @Nullable VarSymbol ownContainer(Program program, ExpressionTree expression) {
    VarSymbol variable = Nodes.variable(expression);
    if (variable == null || variable.getKind() != ElementKind.LOCAL_VARIABLE) {
      return null;
    }
    List<ExpressionTree> values = program.sources().definitions(variable).of(variable);
    return !values.isEmpty() && values.stream().allMatch(value -> isNewContainer(program, value))
        ? variable
        : null;
  }

  private static boolean isNewContainer(Program program, ExpressionTree value) {
    Type type = Nodes.type(value);
    return value instanceof NewArrayTree
        || (value instanceof NewClassTree
            && (program.isA(type, "java.lang.CharSequence")
                || program.isA(type, "java.util.Collection")
                || program.models().is(type, Effect.IN_MEMORY)));
  }
}
