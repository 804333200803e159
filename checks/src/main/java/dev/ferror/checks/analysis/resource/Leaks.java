package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds the resources that a body opens or takes over and, on some path, loses. */
public final class Leaks implements Finder<Unclosed> {
  private final Program program;
  private final Ownership ownership;

  private final ParameterLeaks parameters;
  private final PossibleLeaks doubts;

  public Leaks(Program program) {
    this.program = program;
    this.ownership = Ownership.of(program);

    this.parameters = new ParameterLeaks(ownership);
    this.doubts = new PossibleLeaks(ownership);
  }

  @Override
  public boolean appliesTo(Body body) {
    for (Call call : body.calls()) {
      Freshness result =
          cannotBeLost(call, body) ? Freshness.NOTHING : ownership.owners.openedBy(call, body);
      if (result.isFresh()
          || mayBeOpenedByUse(call, result, body)
          || doubts.isInDoubt(call, result)) {
        return true;
      }
    }
    return parameters.appliesTo(body);
  }

  @Override
  public List<Unclosed> find(Body body) {
    List<Unclosed> leaks = new ArrayList<>();
    Budget budget = new Budget();
    for (Call call : body.calls()) {
      Unclosed leak = cannotBeLost(call, body) ? null : find(call, body, budget);
      if (leak != null && leaks.stream().noneMatch(other -> isAlternative(other, call, body))) {
        leaks.add(leak);
      }
    }
    leaks.addAll(parameters.find(body, budget));
    return leaks;
  }

  /** In {@code packed ? open(a) : open(b)}, the two calls give one resource. */
  private static boolean isAlternative(Unclosed earlier, Call open, Body body) {
    Tree choice = outermostChoice(open.tree(), body);
    return earlier instanceof Leak leak
        && !choice.equals(open.tree())
        && choice.equals(outermostChoice(leak.open().tree(), body));
  }

  private static Tree outermostChoice(Tree value, Body body) {
    Tree choice = value;
    Tree around = body.parent(value);
    while (around instanceof ConditionalExpressionTree || around instanceof NewClassTree) {
      choice = around instanceof NewClassTree ? choice : around;
      around = body.parent(around);
    }
    return choice;
  }

  private @Nullable Unclosed find(Call call, Body body, Budget budget) {
    Freshness result = ownership.owners.openedBy(call, body);
    boolean isByUse = mayBeOpenedByUse(call, result, body);
    if (isByUse) {
      result = ownership.results.guess(call).idle(call.isNew() && call.arguments().isEmpty());
    }
    if (!ownership.isOwed(call, result)
        || ownership.parents.wasAskedBefore(call, result, body)
        || (isByUse && !isAlwaysClosed(call, result, body, budget))) {
      return doubts.ofResult(call, ownership.owners.openedBy(call, body), body, budget);
    }
    List<Mode> modes = new ArrayList<>();
    Journal journal = follow(modes, call, result, body, budget);
    if (journal.isKeptLoosely && isAlwaysClosed(call, result, body, budget)) {
      modes.add(Mode.DISTRUSTS_HOLDERS);
      journal = follow(modes, call, result, body, budget);
    }
    List<Leak.Loss> losses = journal.lossesUnlessGivenAway();
    if (!losses.isEmpty() && losses.stream().allMatch(loss -> loss.thrown() != null)) {
      modes.add(Mode.RANKS);
      losses = follow(modes, call, result, body, budget).lossesUnlessGivenAway();
    }
    if (journal.isReturned && Nodes.symbol(body.declaration()) instanceof VarSymbol field) {
      losses.addAll(
          ownership.owners.lossesInConstructors(field, call, !journal.isReturnedConnected, budget));
    }
    // The object's user may yet close such a field.
    boolean isInField = losses.isEmpty();
    if (isInField && result.isKnown()) {
      losses.addAll(ownership.owners.lossesInHandshake(call, result, body, journal, budget));
    }
    boolean isKnown = result.isKnown() && !journal.isGuessed && !isInField;
    Freshness opened = result;
    losses.removeIf(loss -> isRequestBuffer(loss, call, opened));
    losses.sort(Leak.Loss.LIKELIEST_FIRST);
    // An unknown callee may be the one that closes it, unless this body sees that as its own job.
    if (journal.isLentToUnknown && journal.closes.isEmpty()) {
      return doubts.ofLoan(call, journal);
    }
    return losses.isEmpty()
        ? null
        : new Leak(
            call,
            losses,
            List.copyOf(journal.closes),
            List.copyOf(journal.handovers),
            isKnown,
            !isInField && (result.isKnown() || !journal.closes.isEmpty()));
  }

  private Journal follow(List<Mode> modes, Call call, Freshness result, Body body, Budget budget) {
    return new Tracker(ownership, body, modes.toArray(new Mode[0]))
        .follow(call, result, EntryStates.of(body), budget);
  }

  private boolean mayBeOpenedByUse(Call call, Freshness result, Body body) {
    return ownership.results.mayBeFresh(call, result)
        && ownership.mayClose(body)
        && !ownership.owners.releasesNothing(call.resultType());
  }

  /** A body that closes something on every normal exit shows that it is responsible for it. */
  private boolean isAlwaysClosed(Call call, Freshness result, Body body, Budget budget) {
    return ownership.mayClose(body)
        && follow(
                List.of(Mode.CALM, Mode.DISTRUSTS_HOLDERS), call, result.idle(false), body, budget)
            .isAlwaysClosed();
  }

  /** A URLConnection's request body is only a buffer, which asking for the response sends. */
  private boolean isRequestBuffer(Leak.Loss loss, Call open, Freshness result) {
    VarSymbol connection = Nodes.variable(open.receiver());
    boolean isOthersToSend =
        connection != null && connection.getKind() != ElementKind.LOCAL_VARIABLE;
    return ResultOwnership.isRequestBody(open, result, program)
        && (isOthersToSend || loss.thrown() != null);
  }

  /**
   * Whether a result goes straight into a try-with-resources, or to the caller with no finally
   * block in the way. Then the callee need not even be looked at.
   */
  static boolean cannotBeLost(Call call, Body body) {
    Tree parent = body.parent(call.tree());
    return parent instanceof VariableTree
        ? body.parent(parent) instanceof TryTree
        : parent instanceof ReturnTree && body.enclosing(parent, TryTree.class::isInstance) == null;
  }
}
