package dev.ferror.checks.rank;

import static dev.ferror.checks.host.Priority.HIGH;
import static dev.ferror.checks.host.Priority.LOW;
import static dev.ferror.checks.host.Priority.MEDIUM;

import com.sun.source.util.TreePath;
import dev.ferror.checks.facts.CodeContext;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.host.Priority;
import dev.ferror.checks.host.Rank;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The table of priorities. The first row that fits a finding gives its priority and the reason. */
public final class Ranking {
  private record Row(
      Priority priority, Predicate<Evidence> fits, Function<Evidence, String> reason) {}

  private static final List<Row> ROWS =
      List.of(
          // The final check is part of a wrapper's contract, in tests too.
          new Row(MEDIUM, e -> e.is(Impact.UNCHECKED_WRAPPER), e -> e.harm().impact().words()),
          new Row(LOW, e -> e.context() == CodeContext.TEST, e -> "it is in test code"),
          new Row(
              LOW,
              e ->
                  e.origin().isFrom(Source.CLASS_PATH)
                      && (e.isLeak() || !e.is(Trigger.ORDINARY_PATH)),
              e -> "the stream is a class-path resource, which is built with the code"),
          new Row(LOW, e -> e.harm().impact().isHarmless(), e -> e.harm().impact().words()),
          new Row(
              LOW,
              e -> e.is(Trigger.LOCAL_CLEANUP) || e.is(Trigger.UNLIKELY_FAILURE),
              e -> "it happens only " + e.harm().trigger().words()),
          new Row(
              MEDIUM,
              e -> e.context() == CodeContext.COMMAND,
              e -> e.story() + ", in a main method or a helper of one"),
          new Row(
              HIGH, e -> e.is(Impact.LEAK) && e.handle() != null && e.isLikely(), Evidence::story),
          new Row(HIGH, e -> e.is(Impact.OVERWRITES_DATA), Evidence::story),
          new Row(HIGH, e -> e.is(Impact.HANG) && e.isLikely(), Evidence::story),
          new Row(HIGH, e -> e.spoilsData() && e.is(Trigger.ORDINARY_PATH), Evidence::story),
          new Row(
              HIGH,
              e ->
                  e.spoilsData()
                      && e.is(Trigger.SHORT_TRANSFER)
                      && e.origin().mayBeFrom(Source.PEER),
              e -> e.story() + ", and the stream has a peer at its other end"));

  private Ranking() {}

  /** The rank of a mistake in the code at the end of a path. */
  public static Rank of(Harm harm, TreePath path, Program program) {
    Evidence evidence = Evidence.of(harm, path, program);
    for (Row row : ROWS) {
      if (row.fits().test(evidence)) {
        return new Rank(row.priority(), row.reason().apply(evidence));
      }
    }
    return new Rank(MEDIUM, evidence.story() + "; Ferror cannot tell whether that matters here");
  }
}
