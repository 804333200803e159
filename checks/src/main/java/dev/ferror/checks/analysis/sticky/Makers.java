package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Tells the calls that give a wrapper with a new state. One that joins a state is that one's. */
final class Makers {
  /** What a helper returns, from the least sure. */
  private enum Gives {
    OTHER,
    /** As {@code ByteReader.of(data).order(LITTLE_ENDIAN)}. */
    END_OF_CHAIN,
    NEW
  }

  private final Program program;
  private final Summaries<Body, Gives> factories = Summaries.deep();

  Makers(Program program) {
    this.program = program;
  }

  boolean makesState(Call call) {
    MethodSymbol method = call.method();
    return method != null
        && program.isSticky(call.resultType())
        && call.arguments().stream().noneMatch(argument -> hasState(Nodes.type(argument)))
        && (isFactory(call) || (!program.isSticky(call.receiverType()) && givesNew(method)));
  }

  /** Whether it is a wrapper class's own constructor or static method. */
  boolean isFactory(Call call) {
    return call.method() != null
        && !call.hasReceiver()
        && program.isSticky(call.method().owner.type);
  }

  /** Whether a lambda or method reference, such as {@code ByteReader::of}, makes a new state. */
  boolean isMaker(ExpressionTree function) {
    if (function instanceof LambdaExpressionTree lambda) {
      return Call.is(lambda.getBody(), this::makesState);
    }
    return function instanceof JCTree.JCMemberReference reference
        && reference.sym instanceof MethodSymbol method
        && program.isSticky(method.isConstructor() ? method.owner.type : method.getReturnType())
        && method.type.getParameterTypes().stream().noneMatch(this::hasState)
        && (program.isSticky(method.owner.type)
            ? method.isStatic() || method.isConstructor()
            : givesNew(method));
  }

  /** Whether a call runs a maker that is kept in a variable. */
  boolean appliesMaker(Call call) {
    ExpressionTree function = onlyValueOf(Nodes.variable(call.receiver()));
    return function != null && program.isSticky(call.resultType()) && isMaker(function);
  }

  /** Whether the new wrapper may have failed from the start. */
  boolean mayFailToOpen(Call call) {
    return factoriesRunBy(call).stream()
        .anyMatch(factory -> factory.name().startsWith("open") || factory.name().equals("replace"));
  }

  /** A call itself if it is a factory, or else those in its body. */
  List<Call> factoriesRunBy(Call call) {
    if (isFactory(call)) {
      return List.of(call);
    }
    Body helper = program.sources().body(call.method());
    return helper == null ? List.of() : helper.calls().stream().filter(this::isFactory).toList();
  }

  /** Whether a call that makes a state gives the result of further calls on the new wrapper. */
  boolean endsInChain(Call call) {
    return !isFactory(call) && call.method() != null && gives(call.method()) == Gives.END_OF_CHAIN;
  }

  /** The call that made the wrapper in a variable, if only one can have. */
  @Nullable Call makerOf(@Nullable Tree wrapper) {
    ExpressionTree value = onlyValueOf(Nodes.variable(wrapper));
    return value != null && Call.is(value, this::makesState) ? Call.at(value) : null;
  }

  @Nullable ExpressionTree onlyValueOf(@Nullable VarSymbol variable) {
    List<ExpressionTree> values = program.sources().allValuesOf(variable);
    return values.size() == 1 ? Nodes.bare(values.get(0)) : null;
  }

  private boolean hasState(@Nullable Type type) {
    return program.isSticky(type) || program.isA(type, "dev.ferror.StickyState");
  }

  private boolean givesNew(MethodSymbol method) {
    return gives(method) != Gives.OTHER;
  }

  private Gives gives(MethodSymbol method) {
    if (program.isAnnotated(method, Annotations.OWNING)) {
      return Gives.NEW;
    }
    Body helper = program.sources().body(method);
    Gives known = helper == null ? null : factories.get(helper, unused -> returns(helper));
    return Objects.requireNonNullElse(known, Gives.OTHER);
  }

  private Gives returns(Body helper) {
    List<ExpressionTree> results = new ArrayList<>();
    for (ExpressionTree result : helper.results()) {
      VarSymbol local = Nodes.variable(result);
      results.addAll(
          local == null || Nodes.isField(local)
              ? List.of(result)
              : program.sources().definitions(local).of(local));
    }
    boolean keepsIt =
        Nodes.assignedIn(helper.code()).stream()
            .anyMatch(v -> Nodes.isField(v) && program.isSticky(v.type));
    return keepsIt
        ? Gives.OTHER
        : results.stream().map(this::valueOf).min(Comparator.naturalOrder()).orElse(Gives.OTHER);
  }

  private Gives valueOf(@Nullable ExpressionTree result) {
    Call call = result == null ? null : Call.at(Nodes.bare(result));
    if (call == null || !program.isSticky(call.resultType())) {
      return Gives.OTHER;
    }
    if (makesState(call)) {
      return endsInChain(call) ? Gives.END_OF_CHAIN : Gives.NEW;
    }
    return valueOf(call.receiver()) == Gives.OTHER ? Gives.OTHER : Gives.END_OF_CHAIN;
  }
}
