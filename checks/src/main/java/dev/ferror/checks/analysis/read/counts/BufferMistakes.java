package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.read.counts.BulkRead.Seen;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Trigger;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds bulk reads whose count is lost, and buffers that are taken to hold more than they may. */
public final class BufferMistakes implements Finder<BufferFinding> {
  /** The read whose count a helper leaves to its caller. */
  private record PassedOn(ReadKind kind, Shortfall shortfall) {}

  private final Program program;
  private final Shortfalls shortfalls;

  private final AvailableAsLength available;
  private final DroppedValues values;

  private final Summaries<Body, PassedOn> passedOn = Summaries.shallow();

  public BufferMistakes(Program program) {
    this.program = program;
    this.shortfalls = program.shared(Shortfalls.class, Shortfalls::new);

    this.available = new AvailableAsLength(program, Reads.withKind(program));
    this.values = new DroppedValues(program);
  }

  @Override
  public boolean appliesTo(Body body) {
    for (Call call : body.calls()) {
      Model model = program.model(call);
      if (needsRun(call, body) || model.has(Effect.AVAILABLE) || values.isDropped(call, body)) {
        return true;
      }
    }
    return false;
  }

  private boolean needsRun(Call call, Body body) {
    boolean matters = mayLoseCount(call, body) || program.model(call).has(Effect.AVAILABLE);
    return program.model(call).has(Effect.READS_ARRAY)
        || (matters && !(body.parent(call.tree()) instanceof ReturnTree));
  }

  private boolean mayLoseCount(Call call, Body body) {
    ReadKind kind = kind(call);
    return kind != null
        && kind.givesCount()
        && (!PlainCounts.isUsed(call, body)
            || new BufferUses(program, body).isFillWithLostTotal(call));
  }

  @Override
  public List<BufferFinding> find(Body body) {

    List<BufferFinding> findings = new ArrayList<>();
    if (body.calls().stream().anyMatch(call -> needsRun(call, body))) {
      BufferTracker tracker = track(body, new Budget());
      findings.addAll(tracker.lengths.sizedByAvailable);
      CountMistakes mistakes = new CountMistakes(program, body, shortfalls, findings);
      for (BulkRead read : tracker.reads.values()) {
        mistakes.judge(read, shortfall(read, body));
      }
    }
    for (Call call : body.calls()) {
      BufferFinding.Kind kind =
          program.model(call).has(Effect.AVAILABLE) ? available.judge(call, body) : null;
      if (kind != null) {
        findings.add(BufferFinding.at(kind, call, Trigger.SHORT_TRANSFER));
      } else if (values.isDropped(call, body)) {
        findings.add(
            BufferFinding.at(BufferFinding.Kind.TESTED_VALUE_DROPPED, call, Trigger.ORDINARY_PATH));
      }
    }
    return findings;
  }

  private Shortfall shortfall(BulkRead read, Body body) {
    PassedOn helper = ReadKind.of(program, read.call) == null ? passedOn(read.call) : null;
    return helper == null
        ? shortfalls.of(read.call, read.kind, body)
        : shortfalls.of(read.call, read.kind, helper::shortfall);
  }

  private boolean starts(Call call) {
    Model model = Waiting.modelOf(program, call);
    ReadKind kind = kind(call);
    return (kind != null && kind.givesCount())
        || model.has(Effect.AVAILABLE)
        || model.has(Effect.FILE_LENGTH)
        || model.has(Effect.READS_ARRAY)
        || model.has(Effect.REWINDS);
  }

  private BufferTracker track(Body body, Budget budget) {
    BufferTracker tracker = new BufferTracker(program, body, this::kind);
    for (Exit exit :
        program.interpreter(body, tracker, budget).runFrom(this::starts, State.empty())) {
      AfterRead.leave(exit.state(), exit.isThrow());
      if (!exit.isThrow()) {
        tracker.leave(exit.state());
      }
    }
    return tracker;
  }

  /** A helper that passes a count on is a bulk read itself. */
  private @Nullable ReadKind kind(Call call) {
    ReadKind kind = ReadKind.of(program, call);
    PassedOn helper = kind == null ? passedOn(call) : null;
    return helper == null ? kind : helper.kind();
  }

  private @Nullable PassedOn passedOn(Call call) {
    Type result = call.resultType();
    boolean isNumber = Nodes.hasTag(result, TypeTag.INT) || Nodes.hasTag(result, TypeTag.LONG);
    Body helper = isNumber ? program.dispatch().onlyHelper(call) : null;
    return helper == null ? null : passedOn.get(helper, budget -> findPassedOn(helper, budget));
  }

  private @Nullable PassedOn findPassedOn(Body helper, Budget budget) {
    if (helper.calls().stream()
        .map(this::kind)
        .noneMatch(kind -> kind != null && kind.givesCount())) {
      return null;
    }
    for (BulkRead read : track(helper, budget).reads.values()) {
      // A ByteBuffer keeps the count, so a helper that deals with the end leaves nothing to do.
      boolean isDealtWith =
          read.has(Seen.COUNT_TESTED_FOR_END)
              && read.call.arguments().stream()
                  .anyMatch(a -> program.isA(Nodes.type(a), "java.nio.Buffer"));
      if (read.has(Seen.COUNT_RETURNED)
          && (!read.has(Seen.COUNT_USED) || isOnlyTallied(read, helper))
          && !read.has(Seen.REPEATS_UNTIL_FULL)
          && !isDealtWith) {
        Shortfall shortfall = shortfall(read, helper);
        if (shortfall != Shortfall.NEVER) {
          return new PassedOn(read.kind, shortfall);
        }
      }
    }
    return null;
  }

  /** A helper that also adds the count to a total has done nothing about a shortfall. */
  private static boolean isOnlyTallied(BulkRead read, Body helper) {
    boolean isForCaller =
        read.kind == ReadKind.SKIP
            || read.call.arguments().stream()
                .map(Nodes::variable)
                .anyMatch(
                    buffer ->
                        buffer != null
                            && buffer.getKind() == ElementKind.PARAMETER
                            && Nodes.hasTag(buffer.type, TypeTag.ARRAY));
    return isForCaller
        && helper.loops().isEmpty()
        && !read.has(Seen.FALLS_SHORT)
        && !Nodes.any(helper.code(), tree -> tree instanceof ThrowTree || setsField(tree));
  }

  /** In {@code limit = count < 0 ? 0 : count}, the object keeps the count. */
  private static boolean setsField(Tree tree) {
    return tree instanceof AssignmentTree set
        && Nodes.symbol(set.getVariable()) instanceof VarSymbol target
        && Nodes.isField(target);
  }
}
