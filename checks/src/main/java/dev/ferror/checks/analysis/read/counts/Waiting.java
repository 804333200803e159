package dev.ferror.checks.analysis.read.counts;

import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Comparison;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Operator;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/** What a path knows of how much data waits, which a read of no more than that gets whole. */
final class Waiting {
  /** The fact that a test has shown this much to wait, and no more. */
  private record Known(long amount) implements Tag {}

  /** Tags a length, or a buffer of a length, that is no more than what waits. */
  enum Part implements Tag {
    OF_IT
  }

  private final Program program;
  private final Reach asks;

  Waiting(Program program) {
    this.program = program;
    this.asks = new Reach(program, call -> program.model(call).has(Effect.AVAILABLE));
  }

  /** A call's model. A helper that only passes {@code available()} on is as good as that call. */
  static Model modelOf(Program program, Call call) {
    Model behind = Callees.of(program).modelBehind(call);
    return behind.has(Effect.AVAILABLE) ? behind : program.model(call);
  }

  State afterCall(Call call, Model model, State state) {
    boolean isTest = Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN);
    if (model.has(Effect.AVAILABLE)) {
      // ready() vouches for one character.
      return isTest ? atLeast(1, state) : state;
    }
    if (model.has(Effect.REWINDS)) {
      return state.with(Readiness.Fact.REWOUND);
    }
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null && kind != ReadKind.SKIP) {
      return state.without(Readiness.Fact.REWOUND::equals);
    }
    // need(in, 4) throws unless that much waits.
    if (Nodes.hasTag(call.resultType(), TypeTag.VOID)
        && !call.arguments().isEmpty()
        && asks.from(call)
        && !Reads.withKind(program).from(call)) {
      return enough(state);
    }
    // In "if (!in.ensure(n)) throw ...; in.skip(n)", the project's stream vouches for n.
    State vouched = state;
    for (int position = 0; isTest && position < call.arguments().size(); position++) {
      Value amount = call.operand(state, position);
      vouched =
          amount.tag() == null && isOwnQuestion(call) ? vouched.tag(amount, Part.OF_IT) : vouched;
    }
    return vouched;
  }

  /**
   * What a call gives. The project's stream also vouches for a number such as {@code in.left()}.
   */
  Value result(Call call) {
    Value unknown = call.isNew() ? Value.NON_NULL : Value.unknown(call.resultType());
    return Nodes.isIntegral(call.resultType())
            && isOwnQuestion(call)
            && !Reads.withKind(program).from(call)
        ? unknown.tagged(Part.OF_IT)
        : unknown;
  }

  private boolean isOwnQuestion(Call call) {
    return call.receiver() != null
        && !call.isOnThis()
        && program.resourceTypes().isStream(call.receiverType())
        && !program.dispatch().helpers(call).isEmpty();
  }

  /** Notes whether a read may ask for more than is known to wait. */
  void judge(BulkRead read, Requests requests, State state) {
    Call call = read.call;
    int position = requests.lengthPosition(call);
    Value length = position < 0 ? Value.UNKNOWN : call.operand(state, position);
    boolean isPromised = false;
    for (int argument = 0; argument < call.arguments().size(); argument++) {
      Tag tag = call.operand(state, argument).tag();
      if (tag instanceof Part && (position < 0 || argument == position)) {
        return;
      }
      isPromised |=
          tag instanceof Readiness.Amount
              || tag instanceof AssumedLengths.Sized
              || tag instanceof Part;
    }
    // After reset(), a skip goes over what has been read before.
    boolean skipsWhatIsThere =
        read.kind == ReadKind.SKIP
            && (length.range().min() >= Integer.MAX_VALUE
                || length.tag() instanceof Readiness.Amount
                || state.has(Readiness.Fact.REWOUND));
    if (length.range().is(0) || skipsWhatIsThere) {
      return;
    }
    Long asked = requests.constantLength(call);
    read.noteIf(!state.has(Readiness.Fact.DATA_WAITS), Seen.UNGUARDED);
    read.noteIf(
        !isPromised
            && state.facts(Known.class).stream()
                .anyMatch(known -> asked == null || asked > known.amount()),
        Seen.THINLY_GUARDED);
  }

  /** Notes a comparison of {@code available()} with a bound, which may be a constant. */
  static State compared(Comparison comparison, @Nullable Object bound, State state) {
    if (!Readiness.compared(comparison, State.empty()).has(Readiness.Fact.DATA_WAITS)) {
      return state;
    }
    boolean isExclusive =
        comparison.operator() == Operator.GREATER || comparison.operator() == Operator.NOT_EQUAL;
    return bound instanceof Number number
        ? atLeast(number.longValue() + (isExclusive ? 1 : 0), enough(state))
        : enough(state);
  }

  private static State atLeast(long amount, State state) {
    return state.without(Known.class::isInstance).with(new Known(amount));
  }

  /** Code that compares {@code available()} with a variable is taken to know what it needs. */
  private static State enough(State state) {
    return state.without(Known.class::isInstance).with(Readiness.Fact.DATA_WAITS);
  }
}
