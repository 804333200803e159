package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.sticky.Handlers;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds the failures to read or write that a body hides. */
public final class SwallowedErrors implements Finder<SwallowedError> {
  private record Parameter(Body body, int index) {}

  private static final Pattern FINISHES =
      Pattern.compile("(close|finish|commit|save|write|flush|end|shutdown|stop|rotate|roll).*");

  private final Program program;

  private final Outputs outputs;
  private final Scanners scanners;
  private final DroppedVerdicts verdicts;
  private final Reach asks;
  private final Summaries<Parameter, SwallowedError.Kind> swallowers = Summaries.shallow();

  public SwallowedErrors(Program program) {
    this.program = program;

    this.outputs = new Outputs(program);
    this.scanners = new Scanners(program);
    this.verdicts = new DroppedVerdicts(program);
    this.asks = new Reach(program, call -> program.model(call).has(Effect.TELLS_ERROR));
  }

  @Override
  public boolean appliesTo(Body body) {
    return opensPrinter(body)
        || closesOutput(body)
        || opensScanner(body)
        || usesWrapper(body)
        || body.calls().stream().anyMatch(call -> verdicts.isDropped(call, body));
  }

  private boolean usesWrapper(Body body) {
    return program.hasStickyTypes() && wrappers().appliesTo(body);
  }

  private Wrappers wrappers() {
    return program.shared(Wrappers.class, Wrappers::new);
  }

  private boolean opensPrinter(Body body) {
    for (Call call : body.calls()) {
      if (PrinterTracker.opensPrinter(program, outputs, call)) {
        return true;
      }
    }
    return false;
  }

  private boolean opensScanner(Body body) {
    for (Call call : body.calls()) {
      if (scanners.opensFile(call)) {
        return true;
      }
    }
    return false;
  }

  private boolean closesOutput(Body body) {
    for (Call call : body.calls()) {
      if (isOutput(Callees.of(program).closedBy(call), body)) {
        return true;
      }
      for (ExpressionTree argument : call.arguments()) {
        if (isOutput(argument, body)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Such a method cleans up after writing that was given up. */
  private static boolean deletesAFile(Body body) {
    return body.calls().stream().anyMatch(call -> call.name().startsWith("delete"));
  }

  /** A parameter is judged where it is opened. A field is judged where writing it ends well. */
  private boolean isOutput(@Nullable Tree output, Body body) {
    VarSymbol variable = Nodes.variable(output);
    MethodSymbol method = body.method();
    if (output == null || variable == null || !program.isCloseable(variable.type)) {
      return false;
    }
    boolean inScope =
        Nodes.isField(variable)
            ? method != null && FINISHES.matcher(method.name).matches() && !deletesAFile(body)
            : variable.getKind() != ElementKind.PARAMETER;
    return inScope
        && !program.models().is(variable.type, Effect.HIDES_ERRORS)
        && !program.isSticky(variable.type)
        && (Nodes.isField(variable)
            ? outputs.writesFile(output)
            : outputs.writesFile(output) || outputs.closeDelivers(output));
  }

  /** Whether a failure to write an output is only logged too, so that nobody relies on it. */
  private boolean isBestEffort(@Nullable VarSymbol output, Body body) {
    for (Call call : body.calls()) {
      if (output != null
          && writes(call, output)
          && body.enclosing(
                  call.tree(),
                  tree -> tree instanceof TryTree attempt && !attempt.getCatches().isEmpty())
              instanceof TryTree attempt
          && attempt.getCatches().stream()
              .allMatch(handler -> Handlers.onlyLogs(program, handler.getBlock()))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<SwallowedError> find(Body body) {
    List<SwallowedError> found = new ArrayList<>();
    Budget budget = new Budget();
    if (opensPrinter(body)) {
      PrinterTracker printers = new PrinterTracker(program, outputs, body, asks);
      program.interpreter(body, printers, budget).run(State.empty());
      for (Tree open : printers.neverAsked()) {
        found.add(new SwallowedError(SwallowedError.Kind.PRINTER_NEVER_ASKED, open));
      }
    }
    if (closesOutput(body)) {
      for (SwallowedError close :
          swallowedCloses(
              body, output -> isOutput(output, body) && isWritten(output, body), budget)) {
        found.add(ranked(close, body));
      }
    }
    for (Call call : body.calls()) {
      if (scanners.opensFile(call) && scanners.isNeverAsked(call, body)) {
        found.add(new SwallowedError(SwallowedError.Kind.SCANNER_NEVER_ASKED, call.tree()));
      } else if (verdicts.isDropped(call, body)) {
        found.add(new SwallowedError(SwallowedError.Kind.FALSE_DROPPED, call.tree()));
      }
    }
    if (usesWrapper(body)) {
      for (WrapperMistake mistake : wrappers().find(body)) {
        if (mistake instanceof WrapperMistake.Lost lost) {
          found.add(
              new SwallowedError(
                  SwallowedError.Kind.IN_WRAPPER, lost.made(), lost, Harm.OF_WRAPPER));
        }
      }
    }
    return found;
  }

  private SwallowedError ranked(SwallowedError close, Body body) {
    Call call = Call.at(close.call());
    Tree output =
        call == null
            ? close.call()
            : Stream.concat(
                    Stream.ofNullable((ExpressionTree) Callees.of(program).closedBy(call)),
                    call.arguments().stream())
                .filter(operand -> isOutput(operand, body))
                .<Tree>map(Nodes::bare)
                .findFirst()
                .orElse(close.call());
    Trigger trigger = outputs.isBareFile(output) ? Trigger.LOCAL_CLEANUP : Trigger.OTHER_FAILURE;
    Impact impact =
        isBestEffort(Nodes.variable(output), body) ? Impact.BEST_EFFORT : Impact.LOST_OUTPUT;
    return new SwallowedError(close.kind(), close.call(), null, new Harm(trigger, impact, output));
  }

  /** Opening and closing a file only to create or empty it leaves nothing to lose. */
  private static boolean isWritten(Tree output, Body body) {
    VarSymbol variable = Nodes.variable(output);
    return variable != null
        && (Nodes.isField(variable)
            || body.calls().stream().anyMatch(call -> writes(call, variable)));
  }

  private static boolean writes(Call call, VarSymbol output) {
    return IntStream.range(Call.RECEIVER, call.arguments().size())
            .anyMatch(position -> output.equals(Nodes.variable(call.expression(position))))
        && !call.name().toLowerCase(Locale.ROOT).contains("close");
  }

  /**
   * Whether a variable is a parameter, or steps through it as in {@code for (Closeable c : all)}.
   */
  private static boolean isOrIsIn(@Nullable Symbol parameter, Tree output, Body helper) {
    VarSymbol variable = Nodes.variable(output);
    Predicate<Tree> stepsThrough =
        tree ->
            tree instanceof EnhancedForLoopTree loop
                && Objects.equals(parameter, Nodes.variable(loop.getExpression()))
                && Objects.equals(variable, Nodes.symbol(loop.getVariable()));
    return parameter != null
        && (parameter.equals(variable) || helper.enclosing(output, stepsThrough) != null);
  }

  private Set<SwallowedError> swallowedCloses(Body body, Predicate<Tree> isWatched, Budget budget) {
    CloseTracker tracker = new CloseTracker(program, outputs, isWatched, this::swallows);
    Set<SwallowedError> found = new LinkedHashSet<>();
    for (Exit exit : program.interpreter(body, tracker, budget).run(State.empty())) {
      if (!exit.isThrow() && !reportsFailure(body, exit)) {
        exit.state().facts(CloseTracker.Swallowed.class).forEach(fact -> found.add(fact.error()));
      }
    }
    return found;
  }

  private static boolean reportsFailure(Body body, Exit exit) {
    return Nodes.hasTag(body.resultType(), TypeTag.BOOLEAN) && exit.state().top().range().is(0);
  }

  /** A flag of a quiet close says whether to be quiet, as in Guava. */
  private static boolean allowsQuiet(ExpressionTree argument) {
    return !Nodes.hasTag(Nodes.type(argument), TypeTag.BOOLEAN)
        || Objects.equals(Nodes.constant(argument), 1);
  }

  private SwallowedError.@Nullable Kind swallows(Call call, int position) {
    Body helper = program.dispatch().onlyHelper(call);
    if (helper == null || program.model(call).has(Effect.CLOSES_QUIETLY, position)) {
      return program.model(call).has(Effect.CLOSES_QUIETLY, position)
              && call.arguments().stream().allMatch(SwallowedErrors::allowsQuiet)
          ? SwallowedError.Kind.CLOSE_IGNORED
          : null;
    }
    Symbol parameter = helper.parameter(call.parameterIndex(position));
    return swallowers.get(
        new Parameter(helper, call.parameterIndex(position)),
        budget ->
            swallowedCloses(helper, output -> isOrIsIn(parameter, output, helper), budget).stream()
                .map(SwallowedError::kind)
                .findFirst()
                .orElse(null));
  }
}
