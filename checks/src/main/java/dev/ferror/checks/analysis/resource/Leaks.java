package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds the resources that a body opens or takes over and, on some path, loses. */
public final class Leaks implements Finder<Unclosed> {
  private final Program program;
  private final Contracts contracts;
  private final Tools tools;
  private final ParameterLeaks parameters;

  public Leaks(Program program) {
    this.program = program;
    this.contracts = Contracts.of(program);
    this.tools = new Tools(program);
    this.parameters = new ParameterLeaks(contracts);
  }

  @Override
  public boolean appliesTo(Body body) {
    for (Call call : body.calls()) {
      Result result =
          cannotBeLost(call, body) ? Result.NOTHING : contracts.owners.openedBy(call, body);
      if (result.isFresh() || mayBeOpenedByUse(call, result, body)) {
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
      Leak leak = cannotBeLost(call, body) ? null : find(call, body, budget);
      if (leak != null) {
        leaks.add(leak);
      }
    }
    leaks.addAll(parameters.find(body, budget));
    return leaks;
  }

  private @Nullable Leak find(Call call, Body body, Budget budget) {
    Result result = contracts.owners.openedBy(call, body);
    boolean isByUse = mayBeOpenedByUse(call, result, body);
    if (isByUse) {
      result = contracts.results.guess(call).idle(call.isNew() && call.arguments().isEmpty());
    }
    if (!contracts.isOwed(call, result)
        || contracts.parents.wasAskedBefore(call, result, body)
        || (isByUse && !isAlwaysClosed(call, result, body, budget))) {
      return null;
    }
    Journal journal = follow(new Tracker(contracts, body), call, result, budget);
    if (journal.isKeptLoosely && isAlwaysClosed(call, result, body, budget)) {
      journal = follow(new Tracker(contracts, body).distrustingHolders(), call, result, budget);
    }
    List<Leak.Loss> losses = journal.lossesUnlessGivenAway();
    if (journal.isReturned && Nodes.symbol(body.declaration()) instanceof VarSymbol field) {
      losses.addAll(
          contracts.owners.lossesInConstructors(field, call, !journal.isReturnedConnected, budget));
    }
    boolean isKnown = result.isKnown() && !journal.isGuessed;
    Result opened = result;
    losses.removeIf(
        loss ->
            (loss.isRare() && !isKnown)
                || isHarmless(loss, call, opened, body)
                || tools.endsAfter(loss, call, body));
    losses.sort(Leak.Loss.LIKELIEST_FIRST);
    // An unknown callee may be the one that closes it, unless this body sees that as its own job.
    boolean mayBeClosed = journal.isLentToUnknown && journal.closes.isEmpty();
    return losses.isEmpty() || mayBeClosed
        ? null
        : new Leak(
            call, losses, List.copyOf(journal.closes), List.copyOf(journal.handovers), isKnown);
  }

  private static Journal follow(Tracker tracker, Call call, Result result, Budget budget) {
    return tracker.follow(call, result, Entries.of(tracker.body), budget);
  }

  private boolean mayBeOpenedByUse(Call call, Result result, Body body) {
    return contracts.results.mayBeFresh(call, result) && Conventions.hasClosingCall(body);
  }

  /** A body that closes something on every normal exit shows that it is responsible for it. */
  private boolean isAlwaysClosed(Call call, Result result, Body body, Budget budget) {
    return Conventions.hasClosingCall(body)
        && follow(
                new Tracker(contracts, body).calm().distrustingHolders(),
                call,
                result.idle(false),
                budget)
            .isAlwaysClosed();
  }

  /**
   * A URLConnection's request body is only a buffer, which asking for the response sends. A session
   * goes when a failure closes its connection.
   */
  private boolean isHarmless(Leak.Loss loss, Call open, Result result, Body body) {
    VarSymbol connection = Nodes.variable(open.receiver());
    boolean isOthersToSend =
        connection != null && connection.getKind() != ElementKind.LOCAL_VARIABLE;
    return (isOthersToSend && Results.isRequestBody(open, result, program))
        || (loss.thrown() != null
            && (Results.isRequestBody(open, result, program)
                || (loss.trail().last(Trail.Event.CAUGHT) == null
                    && contracts.parents.isClosedByCallers(open, result, body))));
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
