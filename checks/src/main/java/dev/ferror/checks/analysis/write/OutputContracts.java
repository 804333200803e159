package dev.ferror.checks.analysis.write;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.write.Treatments.Treatment;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a body does with output for every caller, in the words of a model. */
public final class OutputContracts {
  /** The private field in which an object has its wrapper, and how long that holds output. */
  private record Buffer(VarSymbol field, Layer.Holds holds) {}

  private final Program program;
  private final Summaries<Body, Layer.Holds> made = Summaries.shallow();
  private final Summaries<List<Object>, Treatment> ofFields = Summaries.shallow();

  public OutputContracts(Program program) {
    this.program = program;
  }

  /** Whether a body writes to a parameter, and never flushes it or lets go of it. */
  public boolean onlyWritesTo(Body body, int index) {
    Symbol parameter = body.parameter(index);
    return parameter != null
        && isPlainOutput(parameter.type)
        && run(body, parameter) == Treatment.WRITES;
  }

  /** The methods of a library's own output may flush it, with no model to say so. */
  private boolean isPlainOutput(Type type) {
    return program.isA(type, "java.io.Flushable") && Program.isInJdk(type.tsym);
  }

  /** {@code buffers} or {@code needs-finish}, if the result holds output for parameter 0. */
  public @Nullable Effect ofResult(Body body) {
    Layer.Holds holds = madeBy(body);
    return holds == Layer.Holds.UNTIL_FLUSH
        ? Effect.BUFFERS
        : holds == Layer.Holds.UNTIL_FINISH ? Effect.NEEDS_FINISH : null;
  }

  /** {@code writes-to} or {@code flushes}, for a method of a class whose constructor buffers. */
  public @Nullable Effect ofReceiver(Body body) {
    MethodSymbol method = body.method();
    if (method == null || method.isStatic() || method.isConstructor()) {
      return null;
    }
    for (Body constructor : bodiesOf(method.enclClass())) {
      Buffer buffer = constructor.isConstructor() ? bufferOf(constructor) : null;
      if (buffer != null && ofResult(constructor) != null) {
        return switch (treatment(body, buffer.field())) {
          case WRITES -> Effect.WRITES_TO;
          case FLUSHES -> Effect.FLUSHES;
          default -> null;
        };
      }
    }
    return null;
  }

  private Layer.@Nullable Holds madeBy(Body body) {
    Symbol first = body.parameter(0);
    return first != null && isPlainOutput(first.type) && Nodes.isEffectivelyFinal(first)
        ? made.get(body, unused -> body.isConstructor() ? ofObject(body) : ofResults(body))
        : null;
  }

  private Layer.@Nullable Holds ofResults(Body factory) {
    Set<Layer.@Nullable Holds> all = new HashSet<>();
    factory.results().forEach(result -> all.add(over(result, factory)));
    return all.size() == 1 ? all.iterator().next() : null;
  }

  /** A caller is told of lost output, so no method may flush without its model saying so. */
  private Layer.@Nullable Holds ofObject(Body constructor) {
    Buffer buffer = bufferOf(constructor);
    if (buffer == null) {
      return null;
    }
    ClassSymbol type = buffer.field().enclClass();
    boolean inherits = !type.getSuperclass().tsym.equals(program.symbols().objectType.tsym);
    for (Body body : bodiesOf(type)) {
      MethodSymbol method = Objects.requireNonNull(body.method());
      if (method.isConstructor() || method.isPrivate() || method.name.contentEquals("close")) {
        continue;
      }
      Treatment treatment = treatment(body, buffer.field());
      // An inherited write may call the one that flushes.
      boolean isHidden =
          treatment == Treatment.FLUSHES && inherits && !method.name.contentEquals("flush");
      if (treatment == Treatment.TAKES_OVER || isHidden) {
        return null;
      }
    }
    return program.dispatch().family(type).size() == 1 ? buffer.holds() : null;
  }

  private @Nullable Buffer bufferOf(Body constructor) {
    for (VarSymbol field : Nodes.assignedIn(constructor.code())) {
      List<ExpressionTree> values =
          Nodes.isField(field) && field.isPrivate() && !field.isStatic()
              ? program.sources().allValuesOf(field)
              : List.of();
      List<ExpressionTree> here =
          values.stream().filter(value -> constructor.parent(value) != null).toList();
      Layer.Holds holds = here.size() == 1 ? over(here.get(0), constructor) : null;
      if (holds != null && holds != Layer.Holds.NOTHING) {
        return new Buffer(field, holds);
      }
    }
    return null;
  }

  /** How long a value holds output for a body's first parameter; null if it is not over that. */
  private Layer.@Nullable Holds over(ExpressionTree value, Body body) {
    program.meter().spend(1);
    VarSymbol variable = Nodes.variable(Nodes.bare(value));
    if (variable != null && variable.equals(body.parameter(0))) {
      return Layer.Holds.NOTHING;
    }
    if (variable != null) {
      List<ExpressionTree> values = program.sources().allValuesOf(variable);
      boolean isOneValue =
          !Nodes.isField(variable) && Nodes.isEffectivelyFinal(variable) && values.size() == 1;
      return isOneValue ? over(values.get(0), body) : null;
    }
    Call wrapper = Call.at(Nodes.bare(value));
    if (wrapper == null
        || wrapper.arguments().isEmpty()
        || (wrapper.tree() instanceof NewClassTree creation && creation.getClassBody() != null)
        // As in "new PrintWriter(out, true)".
        || wrapper.arguments().stream()
            .anyMatch(a -> Nodes.hasTag(Nodes.type(a), TypeTag.BOOLEAN))) {
      return null;
    }
    Layer.Holds inner = over(wrapper.arguments().get(0), body);
    Layer.Holds own = inner == null ? null : heldBy(wrapper, body);
    return inner == null || own == null ? null : Collections.max(List.of(inner, own));
  }

  private Layer.@Nullable Holds heldBy(Call wrapper, Body body) {
    Body callee = program.dispatch().onlyHelper(wrapper);
    Type type = wrapper.resultType();
    if (callee != null && type != null) {
      // The models of a class's methods do not reach a caller that sees another type.
      Type seen = body.resultType();
      return isPlainOutput(type)
              || (seen != null && seen.tsym.equals(type.tsym) && !body.isConstructor())
          ? madeBy(callee)
          : null;
    }
    Model model = program.model(wrapper);
    Layer.Holds holds = Layer.Holds.of(model);
    return holds != Layer.Holds.NOTHING || Layers.passesOn(wrapper, model, program) ? holds : null;
  }

  private List<Body> bodiesOf(ClassSymbol type) {
    return program.sources().bodiesAround(type).stream()
        .filter(body -> body.method() != null && type.equals(body.method().owner))
        .toList();
  }

  /** What a method does to the wrapper in a field, itself or through its object's others. */
  private Treatment treatment(Body body, VarSymbol field) {
    return Objects.requireNonNullElse(
        ofFields.get(List.of(body, field), unused -> withHelpers(body, field)),
        Treatment.TAKES_OVER);
  }

  private Treatment withHelpers(Body body, VarSymbol field) {
    if (Nodes.any(body.code(), tree -> isOutOfSight(tree, field))) {
      return Treatment.TAKES_OVER;
    }
    Set<Treatment> all = EnumSet.of(Treatment.IGNORES);
    for (Call call : body.calls()) {
      Body helper = call.isOnThis() ? program.sources().body(call.method()) : null;
      if (helper != null) {
        all.add(treatment(helper, field));
      }
    }
    Treatment own = run(body, field);
    if (all.size() == 1) {
      return own;
    }
    all.add(own);
    Treatment most = Collections.max(all);
    return most == Treatment.FLUSHES && !endsInFlush(body, field) ? Treatment.TAKES_OVER : most;
  }

  /** A run does not follow the field into a closure, nor into code that is given the object. */
  private static boolean isOutOfSight(Tree tree, VarSymbol field) {
    return tree instanceof LambdaExpressionTree
        || tree instanceof MemberReferenceTree
        || tree instanceof ClassTree
        || (field.equals(Nodes.symbol(tree)) && Nodes.variable(tree) == null)
        || Call.is(tree, call -> call.arguments().stream().anyMatch(Nodes::isThis));
  }

  private boolean endsInFlush(Body body, VarSymbol field) {
    List<? extends StatementTree> statements = ((BlockTree) body.code()).getStatements();
    Call last =
        Iterables.getLast(statements) instanceof ExpressionStatementTree statement
            ? Call.at(statement.getExpression())
            : null;
    if (last == null || Nodes.any(body.code(), ReturnTree.class::isInstance)) {
      return false;
    }
    Body helper = last.isOnThis() ? program.sources().body(last.method()) : null;
    return helper == null
        ? field.equals(Nodes.variable(last.receiver())) && program.model(last).has(Effect.FLUSHES)
        : treatment(helper, field) == Treatment.FLUSHES;
  }

  /** Unlike in {@link Treatments}, a body flushes only if it does so on every path. */
  private Treatment run(Body body, Symbol variable) {
    Layer given = new Layer(body.declaration(), Layer.Holds.UNTIL_FLUSH, null, null);
    FlushTracker.Buffered held = new FlushTracker.Buffered(given);
    FlushTracker tracker = new FlushTracker(program, body);
    boolean mayStillHold =
        program
            .interpreter(body, tracker, new Budget())
            .run(State.empty().set(variable, Value.NON_NULL.tagged(given)).with(held))
            .stream()
            .anyMatch(exit -> !exit.isThrow() && exit.state().has(held));
    if (tracker.settled.contains(given) || (tracker.flushed.contains(given) && mayStillHold)) {
      return Treatment.TAKES_OVER;
    }
    if (tracker.flushed.contains(given)) {
      return Treatment.FLUSHES;
    }
    return tracker.writes.containsKey(given) ? Treatment.WRITES : Treatment.IGNORES;
  }
}
