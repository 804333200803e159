package dev.ferror.checks.facts;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Dispatch;
import dev.ferror.checks.program.Program;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the compilation's own methods do, whoever calls them. Each answer holds for every body that
 * a call can run. {@link Failures} adds what they throw.
 */
public final class Callees {
  private static final int MOST_HOPS = 3;

  /** How a method answers when one argument is known. */
  public enum Reply {
    THROWS,
    /** It returns false, and keeps the value nowhere. */
    SAYS_NO,
    OTHER
  }

  private record Question(Body helper, int parameter, Range value) {}

  private final Program program;
  private final Summaries<Body, Boolean> throwers = Summaries.shallow();
  private final Summaries<Question, Reply> replies = Summaries.shallow();

  public static Callees of(Program program) {
    return program.shared(Callees.class, Callees::new);
  }

  private Callees(Program program) {
    this.program = program;
  }

  /** Whether a call is like {@code Errors.raise(code)}, which ends in a throw on every path. */
  public boolean neverReturns(Call call) {
    List<Body> helpers = program.dispatch().helpers(call);
    for (Body helper : helpers) {
      if (!Boolean.TRUE.equals(throwers.get(helper, unused -> onlyThrows(helper)))) {
        return false;
      }
    }
    return !helpers.isEmpty();
  }

  private boolean onlyThrows(Body body) {
    return body.code() instanceof BlockTree block
        && endsInThrow(block)
        && !Nodes.any(block, ReturnTree.class::isInstance)
        && !isStub(body.method(), block);
  }

  /** A method that only throws is often there for other projects to override. */
  private static boolean isStub(@Nullable MethodSymbol method, BlockTree block) {
    return method != null
        && !Dispatch.isFixed(method)
        && block.getStatements().get(0) instanceof ThrowTree only
        && only.getExpression() instanceof NewClassTree creation
        && creation.getArguments().stream().allMatch(argument -> Nodes.constant(argument) != null);
  }

  private boolean endsInThrow(@Nullable StatementTree statement) {
    if (statement instanceof BlockTree block) {
      return endsInThrow(Iterables.getLast(block.getStatements(), null));
    }
    if (statement instanceof IfTree branch) {
      return endsInThrow(branch.getElseStatement()) && endsInThrow(branch.getThenStatement());
    }
    return statement instanceof ExpressionStatementTree last
        ? Call.is(last.getExpression(), call -> !call.isConstructorChain() && neverReturns(call))
        : statement instanceof ThrowTree;
  }

  /** What a call does with a value, as in {@code insist(false)} or {@code isMarker(-1)}. */
  public Reply reply(Call call, int position, Range value) {
    if (program.model(call).has(Effect.REJECTS_EOF) && !call.name().contains("CodePoint")) {
      return value.is(-1) || value.is(Character.MAX_VALUE) ? Reply.SAYS_NO : Reply.OTHER;
    }
    Set<Reply> all = EnumSet.noneOf(Reply.class);
    for (Body helper : program.dispatch().helpers(call)) {
      Question question = new Question(helper, position, value);
      all.add(
          Objects.requireNonNullElse(
              replies.get(question, budget -> run(question, budget)), Reply.OTHER));
    }
    return all.size() == 1 ? all.iterator().next() : Reply.OTHER;
  }

  private Reply run(Question question, Budget budget) {
    Body helper = question.helper();
    Symbol parameter = helper.parameter(question.parameter());
    if (parameter == null || !parameter.type.isPrimitive() || !helper.loops().isEmpty()) {
      return Reply.OTHER;
    }
    Calls calls = new Calls();
    List<Exit> exits =
        program
            .interpreter(helper, calls, budget)
            .run(State.empty().set(parameter, Value.of(question.value())));
    if (exits.stream().allMatch(Exit::isThrow)) {
      return Reply.THROWS;
    }
    boolean saysNo =
        Nodes.hasTag(helper.resultType(), TypeTag.BOOLEAN)
            && !calls.mayKeep
            && exits.stream().allMatch(exit -> !exit.isThrow() && exit.state().top().range().is(0));
    return saysNo ? Reply.SAYS_NO : Reply.OTHER;
  }

  private final class Calls implements Analysis {
    boolean mayKeep;

    @Override
    public void call(Call call, State state, Outcomes outcomes) {
      if (Guards.apply(program, call, state, outcomes)) {
        return;
      }
      Range first = call.arguments().isEmpty() ? Range.ANY : call.operand(state, 0).range();
      Reply reply = first.isConstant() || first.max() < 0 ? reply(call, 0, first) : Reply.OTHER;
      mayKeep |= reply == Reply.OTHER;
      switch (reply) {
        case THROWS -> outcomes.raises(state, program.symbols().runtimeExceptionType);
        case SAYS_NO ->
            outcomes.returns(
                state,
                Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
                    ? Value.FALSE
                    : Value.constant(-1));
        case OTHER -> outcomes.returnsUnknown(state);
      }
    }

    @Override
    public State use(Use use, Tree where, Value value, State state) {
      mayKeep |= use == Use.FIELD;
      return state;
    }
  }

  /**
   * The call that a helper only passes on, as in {@code return channel.write(data);}, or else the
   * call itself.
   */
  public Call behind(Call call) {
    Call inner = call;
    for (int hops = 0;
        hops < MOST_HOPS && !inner.isNew() && program.model(inner).isEmpty();
        hops++) {
      Body helper = program.dispatch().onlyHelper(inner);
      Call next = helper == null ? null : passedOn(helper);
      if (next == null) {
        break;
      }
      inner = next;
    }
    return inner;
  }

  private @Nullable Call passedOn(Body helper) {
    if (helper.code() instanceof BlockTree block
        && block.getStatements().size() == 1
        && block.getStatements().get(0) instanceof ExpressionStatementTree only) {
      return Call.at(only.getExpression());
    }
    if (helper.results().size() != 1 || !helper.loops().isEmpty()) {
      return null;
    }
    ExpressionTree result = Nodes.bare(helper.results().get(0));
    VarSymbol local = Nodes.variable(result);
    if (local == null || Nodes.isField(local)) {
      return Call.at(result);
    }
    List<ExpressionTree> values = program.sources().allValuesOf(local);
    boolean isShared =
        Nodes.any(
            helper.code(), tree -> local.equals(Nodes.variable(tree)) && isHandedOn(tree, helper));
    return values.size() == 1 && !isShared ? Call.at(Nodes.bare(values.get(0))) : null;
  }

  private static boolean isHandedOn(Tree mention, Body helper) {
    Tree user = helper.parent(mention);
    return !(mention instanceof VariableTree
        || user instanceof ReturnTree
        || user instanceof MemberSelectTree);
  }

  /**
   * The model of a call, or of the one call that a helper such as {@code isOnline()} consists of.
   */
  public Model modelBehind(Call call) {
    Body helper = program.model(call).isEmpty() ? program.dispatch().onlyHelper(call) : null;
    boolean isThin =
        helper != null
            && helper.calls().size() == 1
            && helper.code() instanceof BlockTree block
            && block.getStatements().size() == 1;
    return program.model(isThin ? behind(call) : call);
  }

  /** What a call closes, if it is a {@code close()} or a helper that consists of one. */
  public @Nullable Tree closedBy(Call call) {
    Call close =
        call.name().equals("close") || !Nodes.hasTag(call.resultType(), TypeTag.VOID)
            ? call
            : behind(call);
    if (!close.name().equals("close") || !close.arguments().isEmpty() || close.isOnThis()) {
      return null;
    }
    VarSymbol closed = Nodes.variable(close.receiver());
    if (close.equals(call) || (closed != null && Nodes.isField(closed) && call.isOnThis())) {
      return close.receiver() == null ? close.tree() : close.receiver();
    }
    int index = call.method() == null ? -1 : call.method().params().indexOf(closed);
    return index < 0 || index >= call.arguments().size() ? null : call.arguments().get(index);
  }
}
