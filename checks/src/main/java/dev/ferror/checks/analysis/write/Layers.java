package dev.ferror.checks.analysis.write;

import com.google.common.collect.Iterables;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the calls that make an output wrapper, and the lambdas that only write to one. */
final class Layers {
  private final Program program;

  Layers(Program program) {
    this.program = program;
  }

  /** The wrapper that a call makes, if it is one to follow. */
  @Nullable Layer wrap(Call call, Model model, State state) {
    if (call.isConstructorChain() || isSubclass(call)) {
      return null;
    }
    // As iText's "new Document()", which is given its stream later.
    if (call.arguments().isEmpty()) {
      return Layer.Holds.of(model) == Layer.Holds.NOTHING
          ? null
          : new Layer(call.tree(), Layer.Holds.of(model), null, null);
    }

    if (StickyOutputs.makesCompressor(program, call)) {
      return call.operand(state, 0).tag() instanceof Layer delegate
          ? delegate
          : new Layer(call.tree(), Layer.Holds.UNTIL_FINISH, null, null);
    }
    if (model.isEmpty() && !call.isNew() && program.isCloseable(call.resultType())) {
      return ofFactory(call, state);
    }
    Layer.Holds holds = Layer.Holds.of(model);
    // No flag makes a library's encoder or document finish itself.
    boolean isJdk = call.method() != null && Program.isInJdk(call.method());
    if ((isJdk || holds != Layer.Holds.UNTIL_FINISH) && mayFlushItself(call, state)) {
      if (holds == Layer.Holds.NOTHING || !program.isA(call.resultType(), "java.io.PrintWriter")) {
        return null;
      }
      holds = Layer.Holds.UNTIL_LINE;
    }
    int under = positionOfStream(call);
    if (!(call.operand(state, under).tag() instanceof Layer inner)) {
      return holds == Layer.Holds.NOTHING
          ? null
          : new Layer(call.tree(), holds, null, base(call.arguments().get(under)));
    }
    return !inner.isMadeBy(call.tree())
            && inner.holds() != Layer.Holds.UNTIL_LINE
            && (passesOn(call, model, program) || holds != Layer.Holds.NOTHING)
        ? new Layer(call.tree(), holds, inner, inner.base())
        : null;
  }

  /** As in {@code jsonEncoder(schema, out)}, the stream is not always the first argument. */
  private int positionOfStream(Call call) {
    return Math.max(
        0,
        Iterables.indexOf(
            call.arguments(), one -> program.isA(Nodes.type(one), "java.io.Flushable")));
  }

  /** Whether a call makes a wrapper whose writes and flushes reach the stream under it. */
  static boolean passesOn(Call call, Model model, Program program) {
    return model.has(Effect.PASSES_THROUGH)
        || (call.isNew()
            && call.method() != null
            && Program.isInJdk(call.method())
            && program.isA(call.resultType(), "java.io.Flushable"));
  }

  /** The wrapper that a helper makes and returns. */
  private @Nullable Layer ofFactory(Call call, State state) {
    Call made = Callees.of(program).behind(call);
    Layer.Holds holds = Layer.Holds.of(program.model(made));
    if (holds == Layer.Holds.NOTHING
        || isSubclass(made)
        || made.arguments().stream()
            .anyMatch(one -> Nodes.hasTag(Nodes.type(one), TypeTag.BOOLEAN))) {
      return null;
    }
    return call.operand(state, 0).tag() instanceof Layer inner
        ? (inner.isMadeBy(call.tree()) ? null : new Layer(call.tree(), holds, inner, inner.base()))
        : new Layer(call.tree(), holds, null, base(call.arguments().get(0)));
  }

  /** Whether a field of the project's is only ever written to, so that nothing can flush it. */
  boolean isWriteOnly(@Nullable VarSymbol field) {
    if (field == null || !field.isPrivate()) {
      return false;
    }
    for (Body body : program.sources().bodiesAround(field)) {
      if (Nodes.any(
          body.code(),
          tree ->
              field.equals(Nodes.symbol(tree))
                  && !body.isAssigned(tree)
                  && !isWrittenTo(tree, body))) {
        return false;
      }
    }
    return true;
  }

  private boolean isWrittenTo(Tree output, Body body) {
    Tree call = body.parent(output) instanceof MemberSelectTree method ? body.parent(method) : null;
    return call != null
        && body.parent(call) instanceof ExpressionStatementTree
        && Call.is(call, write -> program.model(write).has(Effect.WRITES_TO, Call.RECEIVER));
  }

  /** As in {@code new PrintWriter(out, true)}, or a compressor's sync flush. */
  private static boolean mayFlushItself(Call call, State state) {
    for (int position = 1; position < call.arguments().size(); position++) {
      if (Nodes.hasTag(Nodes.type(call.arguments().get(position)), TypeTag.BOOLEAN)
          && !call.operand(state, position).range().is(0)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSubclass(Call call) {
    return call.tree() instanceof NewClassTree creation && creation.getClassBody() != null;
  }

  private @Nullable VarSymbol base(ExpressionTree stream) {
    Call wrapper = Call.at(Nodes.bare(stream));
    return wrapper != null
            && !wrapper.arguments().isEmpty()
            && (wrapper.isNew() || program.model(wrapper).has(Effect.WRAPS, 0))
        ? base(wrapper.arguments().get(0))
        : Nodes.variable(Nodes.bare(stream));
  }

  /** Whether a lambda or reference is like the one in {@code lines.forEach(out::println)}. */
  boolean onlyWritesNow(Tree function, Body body) {
    Tree parent = body.parent(function);
    if (parent == null || !Call.is(parent, call -> program.model(call).has(Effect.RUNS_NOW))) {
      return false;
    }
    if (function instanceof JCTree.JCMemberReference reference) {
      return reference.sym instanceof MethodSymbol method
          && program.models().of(method, reference.expr.type).has(Effect.WRITES_TO, Call.RECEIVER);
    }
    Set<Tree> written = new HashSet<>();
    Nodes.forEach(
        function,
        tree -> {
          Call call = Call.at(tree);
          if (call != null
              && call.receiver() != null
              && program.model(call).has(Effect.WRITES_TO, Call.RECEIVER)) {
            written.add(call.receiver());
          }
        });
    return !Nodes.any(
        function,
        tree ->
            tree instanceof ExpressionTree
                && program.isA(Nodes.type(tree), "java.io.Flushable")
                && !written.contains(tree));
  }
}
