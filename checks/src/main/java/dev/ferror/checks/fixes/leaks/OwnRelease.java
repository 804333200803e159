package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.Release;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.fixes.proof.Doubt;
import dev.ferror.checks.fixes.proof.PlainClose;
import dev.ferror.checks.flow.Nodes;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;

/**
 * Makes the code's own release run on more paths. This serves where a try-with-resources would
 * change it: it is quiet or no {@code close()}, or the variable is set twice or handed over.
 */
final class OwnRelease {
  /** Nobody would indent more than this for a finally block. */
  private static final int MOST_LINES = 25;

  private final Mending mending;
  private final LeakSite site;
  private final Rewrite rewrite;
  private final Dependants dependants;
  private final StatementTree release;
  private final Closer closer;
  private final VarSymbol variable;

  /** Takes the last statement that releases the resource. */
  OwnRelease(Mending mending) {
    this.mending = mending;
    this.site = mending.site();
    this.rewrite = mending.rewrite();
    this.dependants = site.dependants(mending.opening().open());
    Tree last = dependants.closes.stream().max(Comparator.comparing(site::start)).orElse(null);
    this.release = present(Closer.around(present(last), site));
    this.closer = present(Closer.of(release, site));
    require(closer.closed().size() == 1);
    this.variable = Iterables.getOnlyElement(closer.closed());
    require(site.declaration(variable) != null);
  }

  /** Turns {@code work; release;} into {@code try { work; } finally { release; }}. */
  void moveToFinally() {
    require(!closer.conditional() && dependants.handovers.isEmpty());
    require(dependants.closes.stream().allMatch(close -> site.contains(release, close)));
    require(
        site.values(variable).stream().allMatch(v -> Opening.isOwned(v, Set.of(variable), site)));
    Region last = Region.of(release, site);
    int opened = Iterables.indexOf(last.block(), s -> site.contains(s, mending.opening().value()));
    Region after = new Region(last.block(), opened + 1, last.from(), site);
    Region work = opened < 0 || mending.losesOnlyIn(after) ? after : after.startingAt(opened);
    require(!work.isEmpty() && mending.losesOnlyIn(work));
    // For a plain close, people want a try-with-resources.
    require(
        opened < 0
            ? site.clauseOf(release) != null
            : !isDirect(release) || !site.assignments(variable).isEmpty());
    // The finally block can only name what has a value before the try.
    require(
        present(site.declaration(variable)).getInitializer() != null
            || site.assignments(variable).stream().noneMatch(work::contains));
    require(!work.contains(present(site.declaration(variable))));
    require(opened < 0 || isSafeFromNull());
    require(closer.kind() == Closer.Kind.QUIET || !work.strandsAnother(Set.of(open())));
    prove(
        work,
        opened < 0 ? Region.of(present(site.clauseOf(release)), site) : work.endingAt(last.to()));
    mending.title(variable.toString(), "in a finally block");

    rewrite.closeUpTo(rewrite.startWithComments(release), release);
    NewCode clause = NewCode.clause("finally").open();
    if (work.statements().size() == 1
        && work.first() instanceof TryTree sole
        && sole.getFinallyBlock() == null) {
      rewrite.insert(site.end(sole), clause, sole);
    } else {
      require(work.lines() <= MOST_LINES && work.mayNest());
      rewrite.wrap(work.first(), work.last(), Scoping.hoist(work, rewrite), clause);
    }
    rewrite.below(release, new NewCode().close());
  }

  /** Moves the statements between the opening and the try that releases it into that try. */
  void startTryEarlier() {
    TryTree attempt = present(site.clauseOf(release));

    require(attempt.getFinallyBlock().getStatements().size() == 1);
    Region whole = Region.of(attempt, site);
    List<Tree> needed = List.of(mending.opening().value(), present(site.declaration(variable)));
    Region gap = whole.endingAt(whole.from());
    while (gap.from() > 0 && needed.stream().noneMatch(gap.startingAt(gap.from() - 1)::contains)) {
      gap = gap.startingAt(gap.from() - 1);
    }
    // Flags that the finally block reads have to stay outside.
    while (!gap.isEmpty()
        && gap.first() instanceof VariableTree
        && Effects.isInert(gap.first(), site)) {
      gap = gap.startingAt(gap.from() + 1);
    }
    require(gap.from() > 0 && !gap.isEmpty() && mending.losesOnlyIn(gap));
    require(!gap.strandsAnother(Set.of()) && isSafeFromNull());
    require(gap.endingAt(whole.to()).neededLater().isEmpty());
    require(
        Stream.concat(dependants.handovers.stream(), dependants.closes.stream())
            .noneMatch(gap::contains));
    require(site.assignments(variable).stream().noneMatch(gap::contains));
    prove(gap, gap.endingAt(whole.to()));
    mending.title(variable.toString(), "by starting its try block earlier");
    rewrite.above(gap.first(), NewCode.of("try").open().line());
    if (attempt.getCatches().isEmpty() && attempt.getResources().isEmpty()) {
      int inside = site.start(attempt.getBlock()) + 1;
      rewrite.remove(site.start(attempt), inside, new NewCode().shallower(), attempt);
    } else {
      // Its catch clauses must not start to see what those statements throw.
      require(gap.endingAt(whole.to()).lines() <= MOST_LINES && whole.mayNest());
      Tree last = Iterables.<Tree>getLast(attempt.getCatches(), attempt.getBlock());
      rewrite.insert(site.end(last), new NewCode().close(), attempt);
    }
  }

  /** Turns {@code in = new Wrapper(open());} into two assignments, for the finally block to see. */
  void setBeforeWrapping() {
    Opening opening = mending.opening();
    StatementTree statement = opening.statement();
    TryTree attempt = present(site.clauseOf(release));
    require(
        statement instanceof ExpressionStatementTree && variable.equals(Opening.target(statement)));
    require(
        Opening.storedBy(statement) instanceof NewClassTree wrapper
            && wrapper.getArguments().contains(opening.value()));
    require(site.program.types().isSubtype(present(Nodes.type(opening.value())), variable.type));
    require(site.contains(attempt.getBlock(), statement) && !closer.conditional());
    require(
        !Nodes.namedIn(present(Opening.storedBy(statement))).contains(variable)
            && site.source.startsLine(statement));
    // Nothing but the release may meet the bare resource, and it may displace no other.
    require(site.body.loopAround(statement) == site.body.loopAround(attempt));
    require(site.values(variable).stream().filter(value -> !Opening.isNull(value)).count() == 1);
    require(
        site.ancestors(statement).stream()
            .filter(TryTree.class::isInstance)
            .findFirst()
            .equals(Optional.of(attempt)));
    require(
        site.mentions(variable).stream()
            .allMatch(
                use -> site.contains(attempt.getBlock(), use) || site.contains(release, use)));
    Extraction.requireRunsFirst(opening.value(), statement, site);
    Region work = Region.of(statement, site);
    require(mending.losesOnlyIn(work));
    prove(work.endingAt(work.from()), Region.of(attempt, site));
    mending.title(variable.toString(), "even if its wrapper cannot be made");
    rewrite.prefix(
        statement, NewCode.of(variable + " = " + site.source.of(opening.value()) + ";").line());
    rewrite.extract(opening.value(), variable.toString());
  }

  /** {@code catch (IOException e) { in.close(); throw e; }} does as well for any exception. */
  void catchEverything() {
    require(site.parent(present(site.parent(release))) instanceof CatchTree);
    CatchTree handler = (CatchTree) present(site.parent(present(site.parent(release))));
    TryTree attempt = (TryTree) present(site.parent(handler));
    Symbol failure = present(Nodes.symbol(handler.getParameter()));
    List<? extends StatementTree> steps = handler.getBlock().getStatements();
    require(attempt.getCatches().size() == 1 && steps.size() == 2 && !closer.conditional());
    require(
        steps.get(1) instanceof ThrowTree last
            && site.mentions(failure).equals(List.of(last.getExpression())));
    Region work = Region.of(attempt, site);
    require(mending.losesOnlyIn(work) && isSafeFromNull() && Release.of(site).version() >= 7);
    require(site.leak.paths().stream().allMatch(loss -> loss.thrown() != null));
    require(site.values(variable).size() == 1 && attempt.getFinallyBlock() == null);
    // After any other hand-over the handler would close what is no longer ours.
    require(
        dependants.handovers.stream()
            .allMatch(h -> site.isBefore(attempt, h) || site.statementOf(h) instanceof ReturnTree));
    require(site.ancestors(attempt).stream().noneMatch(this::goesOnWithIt));
    prove(work, work.toEndOfBlock());
    mending.title(variable.toString(), "whatever the exception");
    rewrite.replace(
        handler.getParameter().getType(), rewrite.typeName(site.program.symbols().throwableType));
  }

  /**
   * Releases the old resource before a variable, which a finally block releases, gets a new one.
   */
  void repeatBeforeOverwrite() {
    Tree overwrite = present(site.leak.paths().get(0).overwrite());
    TryTree attempt = present(site.clauseOf(release));
    require(site.leak.paths().stream().allMatch(loss -> overwrite.equals(loss.overwrite())));
    require(dependants.holders.equals(Set.of(variable)) && dependants.handovers.isEmpty());
    require(
        site.parent(overwrite) instanceof ExpressionStatementTree
            && site.contains(attempt.getBlock(), overwrite));
    require(
        site.mentions(variable).stream().filter(use -> site.contains(overwrite, use)).count() == 1);
    require(site.values(variable).stream().allMatch(v -> Opening.isOwned(v, Set.of(), site)));
    require(site.ancestors(overwrite).stream().noneMatch(this::goesOnWithIt));
    require(
        !closer.conditional()
            && isSafeFromNull()
            && site.source.startsLine(site.statementOf(overwrite)));

    // The copy must declare no name that is in use there.
    Set<String> declared =
        Nodes.assignedIn(release).stream().map(Symbol::toString).collect(Collectors.toSet());
    require(
        Nodes.assignedIn(attempt.getBlock()).stream()
            .map(Symbol::toString)
            .noneMatch(declared::contains));
    require(
        Nodes.assignedIn(release).stream()
            .allMatch(own -> own.getKind() == ElementKind.EXCEPTION_PARAMETER));
    require(attempt.getFinallyBlock().getStatements().size() == 1);
    Region whole = Region.of(attempt, site);
    Set<PlainClose.Trait> traits = prove(whole.endingAt(whole.from()), whole);
    require(traits.isEmpty() && dependants.possibleHolders.isEmpty());
    mending.title(variable.toString(), "before it is overwritten");
    rewrite.above(site.statementOf(overwrite), rewrite.copy(release).line());
  }

  /**
   * Whether a tree is a try, in the variable's scope, after whose catch clauses it is still used.
   */
  private boolean goesOnWithIt(Tree around) {
    return around instanceof TryTree attempt
        && !attempt.getCatches().isEmpty()
        && !site.contains(attempt, present(site.declaration(variable)));
  }

  private boolean isDirect(StatementTree statement) {
    Closer other = Closer.of(statement, site);
    return other != null && other.kind() == Closer.Kind.DIRECT;
  }

  /** Shows that the release may run wherever some work is left, and ends all use after a region. */
  private Set<PlainClose.Trait> prove(Region work, Region whole) {
    String name = variable.toString();
    require(whole.laterMentions(dependants.holders).isEmpty());
    for (StatementTree statement : work.statements()) {
      require(
          Nodes.assignedIn(statement).stream()
              .filter(set -> !set.equals(variable) && !site.contains(statement, release))
              .noneMatch(Nodes.namedIn(release)::contains));
    }
    Set<PlainClose.Trait> traits =
        mending.prove(mending.opening(), site.values(variable), whole, name);
    mending.doubt(closer.kind() == Closer.Kind.OTHER ? Doubt.OTHER_RELEASE : null, name);
    boolean repeats =
        dependants.closes.stream()
            .anyMatch(close -> work.contains(close) && !site.contains(release, close));
    mending.doubt(
        repeats && traits.contains(PlainClose.Trait.NOT_REPEATABLE) ? Doubt.CLOSED_TWICE : null,
        name);
    // Only a close that writes, or asks a server, is likely to fail.
    boolean isUntouched =
        !traits.contains(PlainClose.Trait.FINISHES)
            && site.mentions(dependants.holders).stream()
                .allMatch(
                    use ->
                        site.body.isAssigned(use)
                            || site.parent(use) instanceof VariableTree
                            || work.isEmpty()
                            || site.isBefore(work.last(), use));
    boolean mayFail =
        (traits.contains(PlainClose.Trait.FLUSHES) && !isUntouched)
            || site.program.isA(variable.type, "java.sql.Wrapper");
    boolean throwsIt = closer.kind() != Closer.Kind.QUIET && site.mayFail(release);
    mending.doubt(mayFail && throwsIt ? Doubt.HIDDEN_FAILURE : null, name);
    return traits;
  }

  /** Whether the release tests for null, meets none, or has the condition that the opening has. */
  private boolean isSafeFromNull() {
    Tree branch = site.parent(present(site.parent(mending.opening().statement())));
    return closer.takesNull()
        || site.values(variable).stream().allMatch(site::isNeverNull)
        || (release instanceof IfTree guard
            && branch instanceof IfTree opens
            && guard.getElseStatement() == null
            && site.contains(opens.getThenStatement(), open())
            && site.isNeverNull(mending.opening().value())
            && guard.getCondition().toString().equals(opens.getCondition().toString())
            && Nodes.namedIn(guard.getCondition()).stream()
                .allMatch(
                    flag ->
                        flag instanceof Symbol known
                            && !Nodes.isField(known)
                            && Nodes.isEffectivelyFinal(known)));
  }

  private Tree open() {
    return mending.opening().open().tree();
  }
}
