package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.sticky.Failure.Phase;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Summarises what helpers and lambdas in this compilation do with a wrapper that they are lent. */
final class Loans {
  /**
   * What a body does from one kind of start.
   *
   * @param exits a failure that its result tells of counts as told
   * @param keeps whether some path stores the wrapper, and so takes over the duty to check
   */
  record Loan(
      List<Exit> exits,
      Endings endings,
      boolean keeps,
      boolean skipsAnything,
      boolean takesEffect) {
    boolean leavesUnseen() {
      return exits.stream().anyMatch(Loan::isUnseen);
    }

    boolean isUncertain() {
      return exits.stream().anyMatch(exit -> exit.state().has(Mark.UNCERTAIN));
    }

    boolean ignoresFailure() {
      return exits.stream().allMatch(exit -> Failure.isIn(Phase.UNSEEN, exit.state()));
    }

    private static boolean isUnseen(Exit exit) {
      return !exit.isThrow()
          && Failure.isIn(Phase.UNSEEN, exit.state())
          && Failure.isPending(exit.state());
    }
  }

  /** What a lambda, method reference or inner class does with a wrapper that it names. */
  enum Closure {
    OBSERVES,
    USES,
    /** It checks or keeps the wrapper, or cannot be followed. */
    TAKES_OVER
  }

  private record Question(Body body, List<Object> wrappers, boolean failed, Set<Mark> marks) {}

  private final Wrappers wrappers;
  private final Program program;
  private final Summaries<Question, Loan> loans = Summaries.shallow();

  Loans(Wrappers wrappers, Program program) {
    this.wrappers = wrappers;
    this.program = program;
  }

  /** The marks of a caller's path that make a difference to what it lends to. */
  static Set<Mark> marksOf(State caller, boolean failed) {
    Set<Mark> marks = EnumSet.of(Mark.IN_MEMORY, Mark.HANDED_OVER);
    marks.removeIf(mark -> !caller.has(mark) || (mark == Mark.HANDED_OVER && !failed));
    return marks;
  }

  /** What a body does with the wrappers in these variables, or null if that cannot be told. */
  @Nullable Loan of(Body body, List<Object> variables, boolean failed, Set<Mark> marks) {
    return loans.get(
        new Question(body, variables, failed, marks),
        unused -> {
          FailureTracker tracker =
              wrappers.follow(
                  body,
                  Root.lent(variables),
                  state -> {
                    State entry = failed ? Failure.start(body.code(), state) : state;
                    for (Mark mark : marks) {
                      entry = entry.with(mark);
                    }
                    return entry;
                  });
          Set<Mark> before = marks.contains(Mark.IN_MEMORY) ? Set.of(Mark.IN_MEMORY) : Set.of();
          Loan fresh = failed ? of(body, variables, false, before) : null;
          if (fresh != null) {
            tracker.endings.learnFrom(fresh.endings());
          }
          return new Loan(
              tracker.exits().stream().map(exit -> judged(exit, tracker.endings)).toList(),
              tracker.endings,
              tracker.everMoved(),
              tracker.hazards.skipsAnything(),
              tracker.hazards.takesEffect());
        });
  }

  private static Exit judged(Exit exit, Endings endings) {
    State state = exit.state();
    return !exit.isThrow() && Failure.isPending(state) && endings.tellsCaller(state)
        ? exit.in(Failure.noticed(Phase.TOLD, null, state).with(Mark.COVERED))
        : exit;
  }

  Closure ofClosure(Tree closure, List<Object> variables, Set<Mark> marks) {
    if (closure instanceof JCTree.JCMemberReference reference) {
      return ofReference(reference, marks);
    }
    if (closure instanceof LambdaExpressionTree) {
      return ofBody(program.sources().bodyOf(closure), variables, marks);
    }
    return Nodes.any(closure, Loans::mayCheck) ? Closure.TAKES_OVER : Closure.USES;
  }

  /** For {@code in::readInt}, {@code ByteReader::readInt} and {@code Header::parse}. */
  Closure ofReference(JCTree.JCMemberReference reference, Set<Mark> marks) {
    if (!(reference.sym instanceof MethodSymbol method)
        || WrapperMethods.CHECKS.contains(method.name.toString())) {
      return Closure.TAKES_OVER;
    }
    if (program.isSticky(Nodes.type(reference.getQualifierExpression())) && !method.isStatic()) {
      Call call =
          new Call(
              reference, method, null, method.owner.type, List.of(), null, method.getThrownTypes());
      if (WrapperMethods.isCheck(call) || wrappers.methods.givesView(call)) {
        return Closure.TAKES_OVER;
      }
      return wrappers.methods.observes(call)
              || !wrappers.methods.canFail(call)
              || (marks.contains(Mark.IN_MEMORY) && SafeCalls.isSafeInMemory(method.name))
          ? Closure.OBSERVES
          : Closure.USES;
    }
    return ofParameters(program.sources().body(method), method.getParameters());
  }

  /** What a body does with the wrappers among these parameters. */
  Closure ofParameters(@Nullable Body body, List<? extends Symbol> parameters) {
    List<Object> variables = new ArrayList<>();
    parameters.stream().filter(one -> program.isSticky(one.type)).forEach(variables::add);
    return variables.isEmpty() ? Closure.TAKES_OVER : ofBody(body, variables, Set.of());
  }

  private Closure ofBody(@Nullable Body body, List<Object> variables, Set<Mark> marks) {
    Loan fresh = body == null ? null : of(body, variables, false, marks);
    if (body == null || fresh == null || fresh.keeps() || fresh.isUncertain()) {
      return Closure.TAKES_OVER;
    }
    if (fresh.leavesUnseen()) {
      return Closure.USES;
    }
    Loan failed = of(body, variables, true, marks);
    return failed != null && failed.ignoresFailure() ? Closure.OBSERVES : Closure.TAKES_OVER;
  }

  private static boolean mayCheck(Tree tree) {
    if (tree instanceof MemberReferenceTree reference) {
      return WrapperMethods.CHECKS.contains(reference.getName().toString());
    }
    return tree instanceof TryTree statement
        ? !statement.getResources().isEmpty()
        : Call.is(tree, call -> WrapperMethods.CHECKS.contains(call.name()));
  }
}
