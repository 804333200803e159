package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import org.jspecify.annotations.Nullable;

/**
 * Tells cheaply which calls may hand an EOF value to their caller, as a result or in a field. Most
 * helpers that read never do, and then neither they nor their callers need interpreting.
 */
final class EofSources {
  /** How a helper may pass the value on. */
  private record Passes(boolean result, boolean field) {
    static final Passes NOTHING = new Passes(false, false);
  }

  private final Program program;
  private final Reach reads;
  private final Reach asks;
  private final Summaries<Body, Passes> known = Summaries.deep();

  EofSources(Program program) {
    this.program = program;
    this.reads = Reads.withKind(program);
    this.asks =
        new Reach(
            program,
            call ->
                program.model(call).has(Effect.AVAILABLE)
                    || program.model(call).has(Effect.REWINDS)
                    || program.model(call).has(Effect.AT_END));
  }

  /** Whether a call reads at all, so that it could notice an end that was already reached. */
  boolean reads(Call call) {
    return reads.from(call);
  }

  /** Whether a call may find out that data waits. */
  boolean asksForData(Call call) {
    return asks.from(call);
  }

  boolean anyIn(Body body) {
    for (Call call : body.calls()) {
      if (mayGiveEof(call)) {
        return true;
      }
    }
    return false;
  }

  boolean mayGiveEof(Call call) {
    Passes passes = passes(call);
    return passes.result() || (passes.field() && call.isOnThis());
  }

  private Passes passes(Call call) {
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null) {
      return new Passes(kind.hasEofValue(), false);
    }
    Passes any = Passes.NOTHING;
    if ((call.isOnThis() || canHoldEof(call.resultType())) && reads.from(call)) {
      for (Body helper : program.dispatch().helpers(call)) {
        Passes one = known.get(helper, unused -> find(helper));
        any =
            one == null
                ? any
                : new Passes(any.result() || one.result(), any.field() || one.field());
      }
    }
    return any;
  }

  private Passes find(Body helper) {
    if (!anyIn(helper)) {
      return Passes.NOTHING;
    }
    boolean result =
        canHoldEof(helper.resultType()) && helper.results().stream().anyMatch(r -> mayBeEof(r, 0));
    boolean field =
        helper.calls().stream().anyMatch(call -> call.isOnThis() && passes(call).field())
            || Nodes.any(helper.code(), this::storesEofInField);
    return new Passes(result, field);
  }

  private boolean storesEofInField(Tree tree) {
    VarSymbol target =
        tree instanceof AssignmentTree set ? Nodes.variable(set.getVariable()) : null;
    return target != null
        && Nodes.isField(target)
        && canHoldEof(target.type)
        && Nodes.constant(((AssignmentTree) tree).getExpression()) == null
        && mayBeEof(((AssignmentTree) tree).getExpression(), 0);
  }

  private boolean canHoldEof(@Nullable Type type) {
    return Nodes.hasTag(type, TypeTag.INT)
        || Nodes.hasTag(type, TypeTag.LONG)
        || Nodes.hasTag(type, TypeTag.SHORT)
        || program.isA(type, "java.lang.String")
        || program.isA(type, "java.lang.Integer");
  }

  private boolean mayBeEof(ExpressionTree expression, int copies) {
    ExpressionTree tree = Nodes.bare(expression);
    if (Nodes.constant(tree) != null) {
      return Nodes.constant(tree) instanceof Number number && number.longValue() == -1;
    }
    if (tree instanceof ConditionalExpressionTree choice) {
      return mayBeEof(choice.getTrueExpression(), copies)
          || mayBeEof(choice.getFalseExpression(), copies);
    }
    if (tree instanceof AssignmentTree assignment) {
      return mayBeEof(assignment.getExpression(), copies);
    }
    VarSymbol variable = Nodes.variable(tree);
    if (variable != null) {
      return copies > 2
          || program.sources().definitions(variable).of(variable).stream()
              .anyMatch(value -> mayBeEof(value, copies + 1));
    }
    return tree instanceof SwitchExpressionTree
        || Call.is(
            tree,
            call ->
                passes(call).result()
                    || call.arguments().stream().anyMatch(a -> mayBeEof(a, copies + 1)));
  }
}
