package dev.ferror.checks.analysis.read;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows EOF values through the compilation's own methods. A helper is interpreted once for each
 * combination of EOF arguments, EOF fields, flags and facts that it is called with.
 */
public final class HelperCalls {
  /** Marks the facts that a helper hands back to its caller. */
  public interface Lasting extends Tag {}

  /** Interprets a helper's body. */
  public interface Runner {
    List<Exit> run(Body body, State entry, Budget budget);
  }

  /**
   * One way in which a call ends: by throwing {@code exception}, or if that is null by returning.
   */
  public record Ending(@Nullable Type exception, Value result, State state) {}

  private record Question(Body body, Map<Symbol, Value> inputs, Set<Tag> facts) {}

  private record Outcome(
      @Nullable TypeSymbol exception, Value result, Map<Symbol, Value> fields, Set<Tag> facts) {}

  private final Summaries<Question, List<Outcome>> summaries = Summaries.shallow();
  private final Runner runner;

  public HelperCalls(Runner runner) {
    this.runner = runner;
  }

  /** The EOF value that a call would hand to a helper, in an argument or a field; else null. */
  public static @Nullable Eof input(Call call, State state) {
    for (int position = 0; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() instanceof Eof eof) {
        return eof;
      }
    }
    if (call.isOnThis()) {
      for (Map.Entry<Object, Value> variable : state.variables().entrySet()) {
        if (Nodes.isField(variable.getKey()) && variable.getValue().tag() instanceof Eof eof) {
          return eof;
        }
      }
    }
    return null;
  }

  /** Forgets the fields that a callee may have changed. */
  public static State afterOpaqueCall(Call call, State state) {
    boolean seesThis = call.isOnThis() || call.arguments().stream().anyMatch(Nodes::isThis);
    return state.forget(
        key ->
            key instanceof VarSymbol field
                && Nodes.isField(field)
                && !Nodes.isFinal(field)
                && (seesThis || Nodes.isStatic(field)));
  }

  /**
   * How a call to a helper may end, in any body that it can run; null if that cannot be told.
   *
   * @param sharesFields whether the caller keeps the fields of the receiver in its own state
   */
  public @Nullable List<Ending> call(
      List<Body> helpers, Call call, State state, boolean sharesFields) {
    List<Ending> all = new ArrayList<>();
    for (Body helper : helpers) {
      List<Ending> endings = call(helper, call, state, sharesFields);
      if (endings == null) {
        return null;
      }
      all.addAll(endings);
    }
    return all;
  }

  private @Nullable List<Ending> call(Body helper, Call call, State state, boolean sharesFields) {
    Question question =
        new Question(helper, inputs(helper, call, state, sharesFields), facts(helper, call, state));
    List<Outcome> outcomes = summaries.get(question, budget -> summarise(question, budget));
    if (outcomes == null) {
      return null;
    }
    Eof input = input(call, state);
    State before = afterOpaqueCall(call, sharesFields ? withoutFieldsOf(helper, state) : state);
    List<Ending> endings = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      // The helper may have used up what was pushed back.
      State after = before.without(Readiness.Fact.REWOUND::equals);
      for (Tag fact : outcome.facts()) {
        after = fact instanceof Ended ended ? ended(helper, call, ended, after) : after.with(fact);
      }
      if (sharesFields) {
        for (Map.Entry<Symbol, Value> field : outcome.fields().entrySet()) {
          after = after.set(field.getKey(), inCaller(field.getValue(), call, input));
        }
      }
      Value result = call.isNew() ? Value.NON_NULL : inCaller(outcome.result(), call, input);
      Type exception = outcome.exception() == null ? null : outcome.exception().type;
      endings.add(new Ending(exception, result, after));
    }
    return endings;
  }

  private static State withoutFieldsOf(Body helper, State state) {
    MethodSymbol method = helper.method();
    return state.forget(
        key ->
            method != null
                && key instanceof VarSymbol field
                && field.owner.equals(method.owner)
                && !Nodes.isFinal(field));
  }

  private static Value inCaller(Value value, Call call, @Nullable Eof input) {
    if (value.tag() instanceof Eof eof) {
      return value.tagged(eof.origin() == null ? input : new Eof(eof.kind(), call.tree()));
    }
    if (value.tag() instanceof NoData) {
      return value;
    }
    Range fitted = value.range().intersect(Range.of(call.resultType()));
    return value.range().isConstant() || fitted == null ? value : Value.of(fitted);
  }

  private static Map<Symbol, Value> inputs(
      Body helper, Call call, State state, boolean sharesFields) {
    Map<Symbol, Value> inputs = new LinkedHashMap<>();
    for (int position = 0; position < call.arguments().size(); position++) {
      Symbol parameter = helper.parameter(position);
      if (parameter != null && !Nodes.hasTag(parameter.type, TypeTag.ARRAY)) {
        addInput(parameter, call.operand(state, position), inputs);
      }
    }
    if (sharesFields) {
      state
          .variables()
          .forEach(
              (key, value) -> {
                if (key instanceof VarSymbol field && Nodes.isField(field) && value.tag() != null) {
                  addInput(field, value, inputs);
                }
              });
    }
    return inputs;
  }

  private static void addInput(Symbol variable, Value value, Map<Symbol, Value> inputs) {
    if (value.tag() instanceof Eof eof) {
      inputs.put(variable, value.tagged(new Eof(eof.kind(), null)));
    } else if (value.tag() instanceof NoData) {
      inputs.put(variable, value.tagged(value.tag()));
    } else if (isFlag(variable.type, value)) {
      inputs.put(variable, value.tagged(null));
    }
  }

  private static boolean isFlag(Type type, Value value) {
    return value.range().isConstant() && Nodes.hasTag(type, TypeTag.BOOLEAN);
  }

  /** The caller's facts, with its ended stream under the name that the helper has for it. */
  private static Set<Tag> facts(Body helper, Call call, State state) {
    Set<Tag> facts = new LinkedHashSet<>(state.facts(Readiness.Fact.class));
    for (Ended ended : state.facts(Ended.class)) {
      Object stream = ended.stream();
      boolean ownState =
          stream.equals(State.THIS) || stream.equals(Ended.OF_RECEIVER) || Nodes.isField(stream);
      Object name = call.isOnThis() && ownState ? stream : null;
      if (call.receiver() != null && !call.isOnThis() && stream.equals(Ended.streamOf(call))) {
        name = Ended.OF_RECEIVER;
      }
      for (int position = 0; position < call.arguments().size(); position++) {
        if (Ended.holds(Ended.nameOf(call.arguments().get(position)), state)) {
          name = helper.parameter(position);
          break;
        }
      }
      if (name != null) {
        facts.add(new Ended(name));
      }
    }
    return facts;
  }

  private static State ended(Body helper, Call call, Ended ended, State state) {
    Object stream = ended.stream();
    for (int position = 0; position < call.arguments().size(); position++) {
      if (stream.equals(helper.parameter(position))) {
        return Ended.record(Ended.nameOf(call.arguments().get(position)), state);
      }
    }
    boolean isLocal = stream instanceof VarSymbol && !Nodes.isField(stream);
    if (call.isOnThis()) {
      return Ended.record(isLocal ? Ended.OF_RECEIVER : stream, state);
    }
    return call.hasReceiver() ? Ended.record(Ended.streamOf(call), state) : state;
  }

  private List<Outcome> summarise(Question question, Budget budget) {
    State entry = State.empty();
    for (Map.Entry<Symbol, Value> input : question.inputs().entrySet()) {
      entry = entry.set(input.getKey(), input.getValue());
    }
    for (Tag fact : question.facts()) {
      entry = entry.with(fact);
    }
    Map<Outcome, Range> results = new LinkedHashMap<>();
    for (Exit exit : runner.run(question.body(), entry, budget)) {
      Value result = exit.isThrow() ? Value.UNKNOWN : exit.state().top();
      results.merge(outline(exit, result, question.body()), result.range(), Range::union);
    }
    List<Outcome> outcomes = new ArrayList<>();
    results.forEach(
        (outline, range) -> {
          Value result = Value.of(range).tagged(outline.result().tag());
          outcomes.add(new Outcome(outline.exception(), result, outline.fields(), outline.facts()));
        });
    return outcomes;
  }

  /** An exit without the details that its caller can do without, so that similar ones merge. */
  private static Outcome outline(Exit exit, Value result, Body helper) {
    State state = exit.state();
    boolean atEnd = !state.facts(Ended.class).isEmpty();
    Map<Symbol, Value> fields = new LinkedHashMap<>();
    state
        .variables()
        .forEach(
            (key, value) -> {
              if (key instanceof VarSymbol field
                  && Nodes.isField(field)
                  && (value.tag() instanceof Eof
                      || value.tag() instanceof NoData
                      || (atEnd && isFlag(field.type, value) && assigns(helper, field)))) {
                fields.put(field, portable(value, helper));
              }
            });
    Set<Tag> facts = new LinkedHashSet<>(state.facts(Lasting.class));
    facts.addAll(state.facts(Ended.class));
    facts.addAll(state.facts(Readiness.Fact.class));
    Range range = result.range();
    boolean isSignal =
        result.isNull()
            || range.is(-1)
            || range.is(0)
            || range.is(1)
            || result.tag() instanceof NoData;
    Value kept = isSignal ? portable(result, helper) : Value.UNKNOWN;
    return new Outcome(
        exit.exception() == null ? null : exit.exception().tsym, kept, fields, facts);
  }

  private static boolean assigns(Body helper, VarSymbol field) {
    return Nodes.assignedIn(helper.code()).contains(field);
  }

  private static Value portable(Value value, Body helper) {
    if (value.tag() instanceof Eof eof) {
      return value.tagged(new Eof(eof.kind(), eof.origin() == null ? null : helper.declaration()));
    }
    return value.tagged(value.tag() instanceof NoData ? value.tag() : null);
  }
}
