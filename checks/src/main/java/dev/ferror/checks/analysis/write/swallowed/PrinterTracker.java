package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.sticky.Answer;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;

/**
 * Follows the printers that a body opens on files, to see whether any path asks for their error.
 */
final class PrinterTracker implements Analysis {
  private record Printer(Tree open) implements Tag {}

  private final Set<Tree> written = new LinkedHashSet<>();
  private final Set<Tree> settled = new HashSet<>();
  private final Program program;
  private final Outputs outputs;
  private final Body body;
  private final Reach asks;

  PrinterTracker(Program program, Outputs outputs, Body body, Reach asks) {
    this.body = body;
    this.program = program;
    this.outputs = outputs;
    this.asks = asks;
  }

  static boolean opensPrinter(Program program, Outputs outputs, Call call) {
    return program.models().is(call.resultType(), Effect.HIDES_ERRORS)
        && (makesPrinter(program, outputs, call) || getsNewPrinter(program, outputs, call));
  }

  private static boolean makesPrinter(Program program, Outputs outputs, Call call) {
    return call.isNew()
        && outputs.writesFile(call.tree())
        && call.arguments().stream().noneMatch(argument -> isBorrowed(program, argument));
  }

  /** Whether a helper makes a printer only to return it. */
  private static boolean getsNewPrinter(Program program, Outputs outputs, Call call) {
    Body helper = call.isNew() ? null : program.dispatch().onlyHelper(call);
    if (helper == null
        || helper.results().size() != 1
        || Nodes.assignedIn(helper.code()).stream().anyMatch(Nodes::isField)) {
      return false;
    }
    ExpressionTree result = helper.results().get(0);
    VarSymbol local = Nodes.variable(result);
    List<ExpressionTree> values =
        local == null || local.getKind() != ElementKind.LOCAL_VARIABLE
            ? List.of(result)
            : program.sources().definitions(local).of(local);
    boolean shared =
        local != null
            && helper.calls().stream()
                .flatMap(c -> c.arguments().stream())
                .anyMatch(a -> local.equals(Nodes.variable(a)));
    return !shared
        && values.size() == 1
        && Call.is(values.get(0), made -> makesPrinter(program, outputs, made));
  }

  private static boolean isBorrowed(Program program, ExpressionTree argument) {
    VarSymbol variable = Nodes.variable(argument);
    return variable != null
        && program.isCloseable(variable.type)
        && (Nodes.isField(variable) || variable.getKind() == ElementKind.PARAMETER);
  }

  List<Tree> neverAsked() {
    return written.stream().filter(open -> !settled.contains(open)).toList();
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(state);
    Value result =
        opensPrinter(program, outputs, call)
            ? Value.NON_NULL.tagged(new Printer(call.tree()))
            : null;
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() instanceof Printer printer) {
        if (mayAsk(call, position)) {
          settled.add(printer.open());
        } else if (!call.name().equals("close")) {
          written.add(printer.open());
        }
        result = program.isCloseable(call.resultType()) ? Value.NON_NULL.tagged(printer) : result;
      }
    }
    if (result == null) {
      outcomes.returnsUnknown(state);
    } else {
      outcomes.returns(state, result);
    }
  }

  /** A callee that is out of sight or keeps the printer may ask, unless it is the JDK's. */
  private boolean mayAsk(Call call, int position) {
    if (program.model(call).has(Effect.TELLS_ERROR)) {
      // XMLEncoder tells a listener, which a void method sets.
      return Nodes.hasTag(call.resultType(), TypeTag.VOID)
          || Answer.to(call, body) != Answer.DISCARDED;
    }
    if (asks.from(call) || call.method() == null) {
      return true;
    }
    if (position == Call.RECEIVER) {
      return false;
    }
    if (call.isNew()
        || call.isConstructorChain()
        || program.model(call).has(Effect.KEEPS, position)) {
      return !program.isCloseable(call.resultType()) || !Program.isInJdk(call.method());
    }
    Body helper = program.dispatch().onlyHelper(call);
    if (helper != null) {
      return Nodes.assignedIn(helper.code()).stream()
          .anyMatch(v -> Nodes.isField(v) && program.isCloseable(v.type));
    }
    return !Program.isInJdk(call.method()) && program.model(call).isEmpty();
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (value.tag() instanceof Printer printer && use != Use.DEREFERENCE) {
      boolean mayAsk = use != Use.CAPTURE || Nodes.any(where, tree -> Call.is(tree, asks::from));
      (mayAsk ? settled : written).add(printer.open());
    }
    return state;
  }
}
