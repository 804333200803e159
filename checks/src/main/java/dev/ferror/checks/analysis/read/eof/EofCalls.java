package dev.ferror.checks.analysis.read.eof;

import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Readiness;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What calls do on the paths that {@link EofTracker} follows. */
final class EofCalls {
  /** Tags what an unknown function made of an EOF value. A test of it may be the guard. */
  enum Verdict implements Tag {
    ON_EOF
  }

  private static final Pattern MAY_NOT_RETURN =
      Pattern.compile("(check|require|ensure|verify|assert|validate|expect)([A-Z].*)?");

  private final Program program;
  private final Body body;
  private final EofSources sources;
  private final HelperCalls helpers;
  private final PendingMistakes ledger;
  private final SpoiledCalls carriers;

  EofCalls(
      Program program,
      Body body,
      EofSources sources,
      HelperCalls helpers,
      PendingMistakes ledger,
      EofComparisons tests) {
    this.program = program;
    this.body = body;
    this.sources = sources;
    this.helpers = helpers;
    this.ledger = ledger;
    this.carriers = new SpoiledCalls(program, ledger, tests);
  }

  void apply(Call call, State before, Outcomes outcomes) {
    Model model = program.model(call);
    if (Guards.apply(program, call, before, outcomes)
        || Readiness.ask(model, call, before, outcomes)) {
      return;
    }
    Value known = Eof.libraryResult(model, call, before);
    if (known != null) {
      outcomes.returns(known.tag() == null ? ledger.excuseOnLeaving(before) : before, known);
      return;
    }
    PendingMistakes.Spoiled spoiled = SpoiledCalls.spoiledOperand(call, before);
    if (spoiled != null && carriers.refuses(call, spoiled, before)) {
      ledger.fail(before);
      return;
    }
    if (spoiled != null
        && (carriers.rejects(call, spoiled, before, outcomes)
            || carriers.carries(call, spoiled, before, outcomes))) {
      return;
    }
    State state = spoiled == null ? before : ledger.handOut(spoiled.mistake(), before);
    ReadKind kind = ReadKind.of(program, call);
    List<Body> bodies = kind == null ? program.dispatch().helpers(call) : List.of();
    if (!bodies.isEmpty()
        && Preconditions.checksBounds(program, Callees.of(program).behind(call))) {
      outcomes.raisesDeclaredIfHandled(ledger.drop(state));
      outcomes.returnsUnknown(state.with(Readiness.Fact.DATA_WAITS));
      return;
    }
    if (!bodies.isEmpty() && matters(call, state) && follow(bodies, call, state, outcomes)) {
      return;
    }
    state = asksAboutEnd(call, state) ? ledger.abandon(state) : passEof(call, state);
    if (state == null) {
      return;
    }
    outcomes.raisesDeclaredIfHandled(ledger.drop(state));
    if (kind != null) {
      read(kind, call, state, outcomes);
    } else {
      State after =
          Lookahead.afterCall(program, body, call, HelperCalls.afterOpaqueCall(call, state));
      if (!call.isNew() && HelperCalls.input(call, state) != null && mayBeVerdict(call)) {
        outcomes.returns(after, Value.unknown(call.resultType()).tagged(Verdict.ON_EOF));
      } else {
        outcomes.returnsUnknown(after);
      }
    }
  }

  /** Whether a helper may get an EOF value, give one, tell that data waits, or notice an end. */
  private boolean matters(Call call, State state) {
    return HelperCalls.input(call, state) != null
        || sources.mayGiveEof(call)
        || Preconditions.takesVerdict(call)
        || (givesNoData(call) && sources.asksForData(call))
        || (!state.facts(Ended.class).isEmpty()
            && (state.hasTags() || ledger.hasOpenMistakes(state))
            && sources.reads(call));
  }

  private static boolean givesNoData(Call call) {
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
        || Nodes.hasTag(call.resultType(), TypeTag.VOID);
  }

  /** Whether code that is out of sight is handed the outcome of a test of the EOF value. */
  private static boolean mayBePrecondition(Call call, State state) {
    return Preconditions.takesVerdict(call)
        && (call.method() == null || !call.hasReceiver() || call.isOnThis())
        && call.arguments().stream()
            .flatMap(argument -> Nodes.namedIn(argument).stream())
            .anyMatch(variable -> state.get(variable).tag() instanceof Eof);
  }

  /** Whether this is a question, such as atEof(), to the project's object whose input has ended. */
  private static boolean asksAboutEnd(Call call, State state) {
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
        && call.arguments().isEmpty()
        && call.hasReceiver()
        && call.method() != null
        && !Program.isInJdk(call.method())
        && (call.isOnThis()
            ? !state.facts(Ended.class).isEmpty()
            : state.has(new Ended(Ended.streamOf(call))));
  }

  /** A number may be compared, and what a lookup found may be tested for null. */
  private boolean mayBeVerdict(Call call) {
    return Nodes.isIntegral(call.resultType())
        || (Nodes.hasTag(call.resultType(), TypeTag.CLASS)
            && !program.isA(call.resultType(), "java.lang.Appendable"));
  }

  private void read(ReadKind kind, Call call, State before, Outcomes outcomes) {
    Object stream = Ended.streamOf(call);
    // The end of one entry of an archive is not the end of the archive.
    boolean nextEntry = program.model(call).has(Effect.READS_ENTRY);
    State state =
        nextEntry
            ? before.without(
                fact -> fact instanceof Readiness.Fact || fact.equals(new Ended(stream)))
            : before;
    boolean ended = Ended.holds(stream, state);
    if (ended) {
      ledger.noteReadOn(state);
    }
    if (kind == ReadKind.THROWING) {
      if (ended) {
        outcomes.raisesDeclared(ledger.failInRead(state));
      } else {
        outcomes.returnsUnknown(state);
      }
      return;
    }
    boolean assured = !state.facts(Readiness.Fact.class).isEmpty();
    State after = state.without(Readiness.Fact.REWOUND::equals);
    if (!ended || assured) {
      outcomes.returns(after, Value.of(kind.data()));
    }
    if (!assured && (ended || kind.hasEofValue())) {
      // A count of 0 from an ended stream is as good as tested: callers compare it with their goal.
      State atEnd = kind.hasEofValue() ? after : ledger.excuseAll(after);
      atEnd = ended ? atEnd : withoutEarlierEnds(atEnd, state);
      outcomes.returns(Ended.record(stream, atEnd), kind.atEnd(call.tree()));
    }
  }

  /**
   * What earlier ends spoiled goes on along the path on which this read gives data. Following one
   * end at a time keeps the number of paths linear in the number of reads.
   */
  private State withoutEarlierEnds(State state, State before) {
    return ledger
        .drop(state)
        .retag(
            tag ->
                !before.reaches(tag::equals) || (tag instanceof Eof eof && eof.origin() == null)
                    ? tag
                    : null);
  }

  private boolean follow(List<Body> bodies, Call call, State state, Outcomes outcomes) {
    List<HelperCalls.Ending> endings = helpers.call(bodies, call, state, call.isOnThis());
    if (endings == null) {
      return false;
    }
    Eof input = HelperCalls.input(call, state);
    outcomes.raisesDeclaredIfHandled(ledger.drop(state));
    // The end stays, even if the helper might have data of its own left.
    boolean staysEnded =
        input == null
            && Ended.holds(Ended.streamOf(call), state)
            && endings.stream().anyMatch(ending -> ending.result().tag() instanceof Eof);
    for (HelperCalls.Ending ending : endings) {
      if (staysEnded && ending.exception() == null && !(ending.result().tag() instanceof Eof)) {
        continue;
      }
      State after = ending.state();
      List<PendingMistakes.Misused> misuses = after.facts(PendingMistakes.Misused.class);
      boolean mismatched = after.has(PendingMistakes.Noticed.MISMATCH);
      boolean noticed = after.has(PendingMistakes.Noticed.EOF);
      after = after.without(fact -> fact instanceof HelperCalls.Lasting && !state.has(fact));
      for (PendingMistakes.Misused misuse : misuses) {
        if (input != null
            && !state.has(misuse)
            && !outcomes.isInsideThrow()
            && !saysNo(call, ending)) {
          Mistake.Kind kind =
              misuse.narrows() ? Mistake.Kind.NARROWING_HELPER : Mistake.Kind.ARGUMENT;
          after = ledger.misuse(new Mistake(kind, call.tree(), input), after);
        }
      }
      if (noticed || mismatched) {
        after = noticed ? ledger.excuseAll(after) : ledger.excuseOnLeaving(after);
      }
      if (input == null && !after.facts(Ended.class).equals(state.facts(Ended.class))) {
        after = withoutEarlierEnds(after, state);
      }
      if (ending.exception() != null) {
        boolean surely = endings.stream().allMatch(other -> other.exception() != null);
        outcomes.raises(surely ? ledger.fail(after) : ledger.drop(after), ending.exception());
      } else {
        outcomes.returns(after, ending.result());
      }
    }
    return true;
  }

  /** A test such as {@code isMarker(a, b)} may compute with -1, so long as it then says no. */
  private static boolean saysNo(Call call, HelperCalls.Ending ending) {
    return Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN)
        && !call.hasReceiver()
        && ending.exception() == null
        && ending.result().range().is(0);
  }

  /** Hands EOF values to a callee that is not followed. Null if it may be the test. */
  private @Nullable State passEof(Call call, State state) {
    State after = mayBePrecondition(call, state) ? ledger.doubt(state) : state;
    for (int position = 0; position < call.arguments().size(); position++) {
      if (call.operand(state, position).tag() instanceof Eof eof) {
        if (eof.isMisusedBy(program, call, position)) {
          Mistake mistake = new Mistake(Mistake.Kind.ARGUMENT, call.tree(), eof);
          // Unlike "out.write(-1)", a length of -1 fails there and then.
          boolean isData =
              call.arguments().size() == 1
                  && !program.model(call).has(Effect.ALLOCATES)
                  && Nodes.hasTag(call.resultType(), TypeTag.VOID);
          after = isData ? ledger.misuse(mistake, after) : ledger.prove(mistake, after);
        } else if (MAY_NOT_RETURN.matcher(call.name()).matches()) {
          after = ledger.doubt(after);
        } else if (call.method() == null
            || (Nodes.hasTag(call.resultType(), TypeTag.BOOLEAN) && !isCollector(call))) {
          return ledger.abandon(after);
        }
      }
    }
    return after;
  }

  private boolean isCollector(Call call) {
    return program.model(call).has(Effect.KEEPS, 0);
  }
}
