package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Damage;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the operations that throw on a fallback. */
final class Crashes {
  private static final Set<Tree.Kind> DIVISIONS =
      Set.of(
          Tree.Kind.DIVIDE,
          Tree.Kind.REMAINDER,
          Tree.Kind.DIVIDE_ASSIGNMENT,
          Tree.Kind.REMAINDER_ASSIGNMENT);
  private static final Pattern DIVIDES =
      Pattern.compile("floor(Div|Mod)|(divide|remainder)Unsigned");
  private static final Pattern PARSES = Pattern.compile("parse.*|valueOf|decode|fromString|<init>");
  private static final List<String> PARSED =
      List.of(
          "java.lang.Number",
          "java.lang.Enum",
          "java.util.UUID",
          "java.time.temporal.TemporalAccessor",
          "java.time.temporal.TemporalAmount");
  private static final Pattern TAKES_ELEMENT =
      Pattern.compile(
          "charAt|codePointAt|next|orElseThrow"
              + "|get(First|Last|(As)?(Short|Char|Int|Long|Float|Double))?");
  private static final Pattern KEEPS_EMPTY =
      Pattern.compile("trim|strip.*|to(Lower|Upper)Case|order");

  private Crashes() {}

  static boolean dividesByZero(Tree operation, List<Value> operands) {
    return DIVISIONS.contains(operation.getKind())
        && Nodes.isIntegral(Nodes.type(operation))
        && isZero(operands.get(1));
  }

  /** What is wrong with a value that is dereferenced, or taken as an index or a length. */
  static @Nullable Damage ofUse(Use use, @Nullable Tree user, Value value) {
    if (use == Use.DEREFERENCE) {
      return user instanceof ArrayAccessTree && isEmpty(value) ? Damage.EMPTY : null;
    }
    return (use == Use.INDEX || use == Use.LENGTH) && isNegative(value) ? Damage.NEGATIVE : null;
  }

  static @Nullable Damage ofCall(Program program, Call call, State state) {
    Model model = program.model(call);
    for (int position = 0; position < call.arguments().size(); position++) {
      if (model.has(Effect.NEEDS_DATA, position)
          && model.has(Effect.BOUNDED)
          && isNegative(call.operand(state, position))) {
        return Damage.NEGATIVE;
      }
    }
    if (isEmpty(call.operand(state, Call.RECEIVER))) {
      return takesElement(program, call, state) ? Damage.EMPTY : null;
    }
    if (call.hasReceiver() || call.arguments().isEmpty()) {
      return null;
    }
    if (isInJdk(call, DIVIDES)) {
      return isZero(call.operand(state, 1)) ? Damage.ZERO_DIVISOR : null;
    }
    boolean parses =
        program.isAnyOf(call.receiverType(), PARSED)
            && (isInJdk(call, PARSES) || call.name().equals("valueOf"))
            && program.isA(Nodes.type(call.arguments().get(0)), "java.lang.String");
    Value text = call.operand(state, 0);
    return parses && (isEmpty(text) || FallbackFlow.isEmpty(text)) ? Damage.EMPTY : null;
  }

  private static boolean takesElement(Program program, Call call, State state) {
    if (call.name().equals("substring")) {
      return Role.anyArgument(call, state, offset -> offset.range().min() > 0);
    }
    // "orElseThrow(...)" with an exception of the user's choice is a refusal.
    return isInJdk(call, TAKES_ELEMENT)
        && call.arguments().stream().allMatch(index -> Nodes.isIntegral(Nodes.type(index)))
        && !program.isAnyOf(call.receiverType(), List.of("java.util.Map", "java.util.BitSet"));
  }

  /** Whether a call gives something empty again, as {@code new String(bytes, UTF_8).trim()}. */
  static boolean staysEmpty(Program program, Call call, State state) {
    if (call.hasReceiver()) {
      return isInJdk(call, KEEPS_EMPTY) && isEmpty(call.operand(state, Call.RECEIVER));
    }
    boolean views =
        call.isNew()
            ? program.isA(call.resultType(), "java.lang.String")
            : call.name().equals("wrap") && program.isA(call.resultType(), "java.nio.Buffer");
    return views && !call.arguments().isEmpty() && isEmpty(call.operand(state, 0));
  }

  static boolean isEmpty(Value value) {
    return Role.EMPTY.isOn(value) || (FallbackFlow.isEmpty(value) && !value.isNull());
  }

  private static boolean isZero(Value value) {
    return Role.isTainted(value) && value.range().is(0);
  }

  private static boolean isNegative(Value value) {
    return Role.isTainted(value) && value.range().max() < 0 && !value.isNull();
  }

  private static boolean isInJdk(Call call, Pattern names) {
    return call.method() != null
        && Program.isInJdk(call.method())
        && names.matcher(call.name()).matches();
  }
}
