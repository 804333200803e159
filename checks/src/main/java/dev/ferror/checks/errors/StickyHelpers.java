package dev.ferror.checks.errors;

import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Annotations;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Summaries;
import java.util.List;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Summarises what helpers and lambdas in this compilation do with a wrapper that they are lent. */
final class StickyHelpers {
  enum Loan {
    USES,
    /** It ends with a check on every path. */
    CHECKS,
    KEEPS
  }

  private record Question(Body body, List<Object> wrappers) {}

  private final Program program;
  private final Predicate<Call> makers;
  private final Summaries<Question, Loan> loans = Summaries.shallow();

  StickyHelpers(Program program, Predicate<Call> makers) {
    this.program = program;
    this.makers = makers;
  }

  boolean makesState(Call call) {
    return makers.test(call);
  }

  Loan ofArgument(Call call, int position) {
    if (program.model(call).has(Effect.KEEPS, position)
        || Annotations.has(call.parameter(position), Annotations.OWNING)) {
      return Loan.KEEPS;
    }
    MethodSymbol method = call.method();
    Loan unseen = method == null || method.isConstructor() ? Loan.KEEPS : Loan.USES;
    Body helper = program.sources().body(method);
    Symbol parameter = helper == null ? null : helper.parameter(call.parameterIndex(position));
    if (helper == null || parameter == null || isRecordConstructor(method)) {
      return unseen;
    }
    Loan loan = of(helper, List.of(parameter));
    // A helper for any closeable is there to close quietly, which checks nothing.
    if (loan == Loan.CHECKS && !program.isSticky(parameter.type)) {
      return Loan.USES;
    }
    return loan == null ? unseen : loan;
  }

  private static boolean isRecordConstructor(@Nullable MethodSymbol method) {
    return method != null && method.isConstructor() && method.owner.getKind() == ElementKind.RECORD;
  }

  /** What a body does with the wrappers in these variables, or null if that cannot be told. */
  @Nullable Loan of(Body body, List<Object> wrappers) {
    return loans.get(
        new Question(body, wrappers),
        budget -> {
          StickyTracker tracker = new StickyTracker(program, body, null, this);
          tracker.run(StickyTracker.lent(body, wrappers), budget);
          if (tracker.everMoved) {
            return Loan.KEEPS;
          }
          return tracker.lastUses.isEmpty() ? Loan.CHECKS : Loan.USES;
        });
  }
}
