package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells the calls that give a wrapper with a new state. One that joins a state is that one's. */
final class Makers {
  private final Program program;
  private final Summaries<Body, Boolean> factories = Summaries.deep();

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
    VarSymbol function = Nodes.variable(call.receiver());
    return function != null
        && program.isSticky(call.resultType())
        && isOnly(function, this::isMaker);
  }

  /** Whether the new wrapper may have failed from the start. */
  boolean mayFailToOpen(Call call) {
    if (isFactory(call)) {
      return call.name().startsWith("open") || call.name().equals("replace");
    }
    Body helper = program.sources().body(call.method());
    return helper != null
        && helper.calls().stream().anyMatch(inner -> isFactory(inner) && mayFailToOpen(inner));
  }

  /** The call that made the wrapper in a variable, if only one can have. */
  @Nullable Call makerOf(@Nullable Tree wrapper) {
    VarSymbol variable = Nodes.variable(wrapper);
    if (variable == null || !isOnly(variable, value -> Call.is(value, this::makesState))) {
      return null;
    }
    return Call.at(Nodes.bare(program.sources().definitions(variable).of(variable).get(0)));
  }

  private boolean isOnly(VarSymbol variable, Predicate<ExpressionTree> test) {
    List<ExpressionTree> values = program.sources().definitions(variable).of(variable);
    return program.sources().isAssignedOnlyInSight(variable)
        && values.size() == 1
        && test.test(Nodes.bare(values.get(0)));
  }

  private boolean hasState(@Nullable Type type) {
    return program.isSticky(type) || program.isA(type, "dev.ferror.StickyState");
  }

  private boolean givesNew(MethodSymbol method) {
    if (program.isAnnotated(method, Annotations.OWNING)) {
      return true;
    }
    Body helper = program.sources().body(method);
    return helper != null
        && Boolean.TRUE.equals(factories.get(helper, unused -> returnsNew(helper)));
  }

  private boolean returnsNew(Body helper) {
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
    return !keepsIt
        && !results.isEmpty()
        && results.stream().allMatch(r -> Call.is(Nodes.bare(r), this::makesState));
  }
}
