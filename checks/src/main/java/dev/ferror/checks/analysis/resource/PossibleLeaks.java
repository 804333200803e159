package dev.ferror.checks.analysis.resource;

import com.google.common.collect.Iterables;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the closeables whose fate lies with a library that has no model. */
final class PossibleLeaks {
  private final Program program;
  private final Ownership ownership;

  PossibleLeaks(Ownership ownership) {
    this.program = ownership.program;
    this.ownership = ownership;
  }

  /** Whether a call gives a closeable of which nothing says that it is fresh, or that it is not. */
  boolean isInDoubt(Call call, Freshness result) {
    return ownership.results.mayBeFresh(call, result)
        && program.isCloseable(call.resultType())
        && isUnmodelled(call)
        && program.model(call).isEmpty()
        // Nearly every one of these is over a collection.
        && !program.isA(call.resultType(), "java.util.stream.BaseStream");
  }

  @Nullable PossibleLeak ofResult(Call call, Freshness result, Body body, Budget budget) {
    Freshness supposed = ownership.results.guess(call);
    if (!isInDoubt(call, result) || !ownership.isOwed(call, supposed)) {
      return null;
    }
    Journal journal =
        new Tracker(ownership, body, Mode.ONLY_HANDLED_FAILURES)
            .follow(call, supposed, EntryStates.of(body), budget);
    return journal.borrowers.isEmpty() ? ifNeverSettled(call, null, journal) : null;
  }

  /** The finding for a fresh resource that has been followed, and was lent out. */
  @Nullable PossibleLeak ofLoan(Call open, Journal journal) {
    boolean areLibraries =
        journal.borrowers.stream()
            .allMatch(
                call ->
                    isUnmodelled(call) && !Program.isInJdk(Objects.requireNonNull(call.method())));
    return areLibraries
        ? ifNeverSettled(open, Iterables.getLast(journal.borrowers), journal)
        : null;
  }

  private boolean isUnmodelled(Call call) {
    MethodSymbol method = call.method();
    return method != null
        && !program.sources().declares(method.enclClass())
        && ownership.bodies(call).isEmpty();
  }

  private static @Nullable PossibleLeak ifNeverSettled(
      Call open, @Nullable Call borrower, Journal journal) {
    List<Leak.Loss> losses = journal.losses();
    losses.removeIf(loss -> loss.thrown() != null);
    return losses.isEmpty()
            || !journal.closes.isEmpty()
            || !journal.handovers.isEmpty()
            || journal.isReturned
        ? null
        : new PossibleLeak(open, borrower, losses);
  }
}
