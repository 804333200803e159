package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Lost;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds what goes wrong when a sticky wrapper fails. Several checks word its results. */
public final class Wrappers implements Finder<WrapperMistake> {
  private static final int EXACT_USES = 200;
  private static final int EXACT_STEPS = 200_000;

  final Makers makers;
  final WrapperMethods methods;
  final Loans loans;
  final FallbackFlow flow;
  final SideEffects effects;

  private final Program program;

  private final Reach checks;
  private final OutOfSight outOfSight;
  private final Map<Body, List<WrapperMistake>> found = new HashMap<>();

  public Wrappers(Program program) {
    this.program = program;

    this.makers = new Makers(program);
    this.methods = new WrapperMethods(program);
    this.loans = new Loans(this, program);
    this.flow = new FallbackFlow(program);
    this.effects = new SideEffects(program, makers, methods);
    this.outOfSight = new OutOfSight(program, makers, loans);
    this.checks =
        new Reach(
            program,
            call ->
                program.isSticky(call.receiverType())
                    && (WrapperMethods.isCheck(call) || call.name().equals("clearError"))
                    && (makers.makerOf(call.receiver()) == null
                        || Nodes.isField(Objects.requireNonNull(Nodes.variable(call.receiver())))));
  }

  @Override
  public boolean appliesTo(Body body) {

    for (Call call : body.calls()) {
      if (involvesWrapper(program, call)
          || program.isSticky(call.resultType())
          || outOfSight.startsPipeline(call)) {
        return true;
      }
    }
    return false;
  }

  static boolean involvesWrapper(Program program, Call call) {
    return program.isSticky(call.receiverType())
        || call.arguments().stream().anyMatch(argument -> program.isSticky(Nodes.type(argument)));
  }

  @Override
  public List<WrapperMistake> find(Body body) {
    List<WrapperMistake> mistakes = found.get(body);
    if (mistakes == null) {
      mistakes = new ArrayList<>(outOfSight.find(body));
      Set<Tree> reported = new HashSet<>();
      for (WrapperMistake.LeavesWrapper chain : chainsThatLeave(body)) {
        // That says more than that its fallback is null.
        reported.add(chain.call().tree());
        mistakes.add(chain);
      }
      Map<Root, FailureTracker> runs = new LinkedHashMap<>();
      roots(body).forEach(root -> runs.put(root, follow(body, root, state -> state)));
      for (Map.Entry<Root, FailureTracker> run : runs.entrySet()) {
        Root root = run.getKey();
        FailureTracker tracker = run.getValue();
        runs.values().forEach(other -> tracker.endings.learnRefusalsFrom(other.endings));
        for (WrapperMistake verdict : verdicts(root, tracker)) {
          if (!(verdict instanceof Lost lost) || reported.add(lost.made())) {
            mistakes.add(verdict);
          }
        }
        for (WrapperMistake hazard : tracker.hazards.found()) {
          if (!(hazard instanceof WrapperMistake.Harm harm) || reported.add(harm.at())) {
            mistakes.add(hazard);
          }
        }
      }
      found.put(body, mistakes);
    }
    return mistakes;
  }

  private List<WrapperMistake.LeavesWrapper> chainsThatLeave(Body body) {
    List<WrapperMistake.LeavesWrapper> chains = new ArrayList<>();
    for (Call call : body.calls()) {
      Call next =
          program.isSticky(call.receiverType()) ? OutOfSight.chainedTo(call.tree(), body) : null;
      if (next != null && !next.exceptions().isEmpty() && methods.givesDelegate(call)) {
        chains.add(new WrapperMistake.LeavesWrapper(call, next));
      }
    }
    return chains;
  }

  /** How the error of one state goes astray. A missing clearError() explains an empty handler. */
  private static List<WrapperMistake> verdicts(Root root, FailureTracker tracker) {
    Optional<WrapperMistake> loss =
        root.isOwn() && root.call() != null ? judge(root.call(), tracker) : Optional.empty();
    List<WrapperMistake> verdicts = new ArrayList<>();
    for (Lost skip : tracker.hazards.uncleared()) {
      // Code that only logs error() may mean to stay failed until its check, or its caller's.
      if (!Call.is(skip.at(), WrapperMethods::takesError)
          || (root.isOwn() && loss.isEmpty() && !tracker.certainty.isCheckedAfter(skip.made()))) {
        verdicts.add(skip);
      }
    }
    loss.filter(
            one ->
                verdicts.isEmpty()
                    || !(one instanceof Lost lost)
                    || lost.how() != WrapperMistake.Loss.SWALLOWED)
        .ifPresent(verdicts::add);
    return verdicts;
  }

  private static Optional<WrapperMistake> judge(Call made, FailureTracker tracker) {
    List<State> unchecked = tracker.certainty.unchecked(tracker.exits(), tracker.endings);
    if (unchecked.isEmpty()) {
      return Optional.ofNullable(tracker.endings.loss())
          .map(loss -> new Lost(made.tree(), loss.how(), loss.at()));
    }
    return Optional.of(
        new WrapperMistake.Unchecked(
            made,
            unchecked.stream()
                .map(state -> Objects.requireNonNull(Failure.in(state)).since())
                .distinct()
                .toList(),
            Objects.requireNonNull(unchecked.get(0).trail()),
            tracker.certainty.everChecked(),
            unchecked.stream().anyMatch(state -> !state.has(Mark.UNCERTAIN))));
  }

  /** The states that the body makes, gets from a call, or finds in a variable. */
  private List<Root> roots(Body body) {
    List<Root> roots = new ArrayList<>();
    Set<VarSymbol> variables = new LinkedHashSet<>();
    for (Call call : body.calls()) {
      boolean hasWrapper = call.hasReceiver() && program.isSticky(call.receiverType());
      for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
        ExpressionTree operand = call.expression(position);
        VarSymbol variable = Nodes.variable(operand);
        hasWrapper |= program.isSticky(Nodes.type(operand));
        if (variable != null && program.isSticky(variable.type)) {
          variables.add(variable);
        }
      }
      if (!hasWrapper && program.isSticky(call.resultType()) && !call.isConstructorChain()) {
        roots.add(new Root(call, List.of(), makers.makesState(call) || makers.appliesMaker(call)));
      }
    }
    variables.removeAll(Nodes.assignedIn(body.code()));
    variables.forEach(variable -> roots.add(Root.lent(List.of(variable))));
    return roots;
  }

  /** Runs a body, without following fallbacks if they make too many paths. */
  FailureTracker follow(Body body, Root root, UnaryOperator<State> start) {
    if (body.calls().stream().filter(call -> involvesWrapper(program, call)).count()
        <= EXACT_USES) {
      try {
        FailureTracker exact = new FailureTracker(program, this, body, root, /* isExact= */ true);
        exact.run(start.apply(root.entry()), new Budget(EXACT_STEPS));
        return exact;
      } catch (Budget.ExceededException tooMany) {
        // The coarse run below has one path for all the ways to have failed.
      }
    }
    FailureTracker coarse = new FailureTracker(program, this, body, root, /* isExact= */ false);
    coarse.run(start.apply(root.entry()), new Budget());
    return coarse;
  }

  /** The models of a call, or of the method that a generated wrapper forwards it to. */
  public Model model(Call call) {
    return methods.model(call);
  }

  /** Whether a call checks a wrapper of unknown origin, whose state a borrowed one may share. */
  boolean mayCheckAnyState(Call call) {
    return checks.from(call);
  }
}
