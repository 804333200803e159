package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.fixes.proof.Data;
import dev.ferror.checks.fixes.proof.Dependants;
import dev.ferror.checks.fixes.proof.Doubt;
import dev.ferror.checks.fixes.proof.PlainClose;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a resource, and those that are declared right after it, in a try-with-resources. */
final class WithResources {
  /** A resource in the header, with the wrappers of it that follow. */
  private record Chain(Opening opening, List<Header.Member> members, Dependants dependants) {}

  private final LeakSite site;
  private final Mending mending;
  private final List<Header.Member> members;
  private final List<VarSymbol> variables = new ArrayList<>();
  private final List<Chain> chains = new ArrayList<>();
  private final FinalCloses closes;

  WithResources(Mending mending, List<Header.Member> members) {
    this.mending = mending;
    this.site = mending.site();
    this.members = members;
    for (Header.Member member : members) {
      Opening opening = member.opening();
      if (opening != null) {
        chains.add(new Chain(opening, new ArrayList<>(), site.dependants(opening.open())));
      }
      Iterables.getLast(chains).members().add(member);
      if (member.variable() != null) {
        variables.add(member.variable());
      }
    }
    this.closes = new FinalCloses(site, variables, this::mayPrecedeClose);
  }

  void apply() {
    // A variable that stays outside the header would only be a second name for the resource.
    require(members.get(0).variable() != null || chains.get(0).opening().variable() == null);
    require(chains.stream().allMatch(chain -> chain.dependants().handovers.isEmpty()));
    Region region = region();
    Region body = region.startingAt(afterHeader(region));
    closes.find(body);
    for (Header.Member member : members) {
      if (member.variable() != null && !(member.statement() instanceof VariableTree)) {
        narrowScope(member.variable(), region);
      }
    }
    require(body.statements().stream().anyMatch(statement -> !closes.cover(statement)));
    require(types().allMatch(type -> Closing.compilesAt(region.first(), type, site)));
    require(!strandsAnother(region) && !closesAnEarlierResource(region));
    chains.forEach(chain -> prove(chain, region));
    proveOrder(new TryWriter(site, mending.rewrite(), members, closes).write(region, body));
  }

  private void prove(Chain chain, Region region) {
    Dependants dependants = chain.dependants();
    require(region.laterMentions(dependants.holders).stream().allMatch(closes::cover));
    Header.Member top = Iterables.getLast(chain.members());
    String name = name(chain.members().get(0));
    ExpressionTree value =
        top.opening() == null ? present(Opening.storedBy(top.statement())) : top.opening().value();

    boolean isRepeatable =
        !mending
            .prove(chain.opening(), List.of(value), region, name)
            .contains(PlainClose.Trait.NOT_REPEATABLE);
    // A wrapper closes what is under it, and then the try does so again.
    if (!isRepeatable && chain.members().size() > 1) {
      mending.doubt(Doubt.CLOSED_TWICE, name);
    }
    boolean replacesOne = dependants.closes.stream().anyMatch(closes::cover);
    for (Tree close : dependants.closes) {
      require(closes.cover(close) || (isRepeatable && mayStay(close, replacesOne, region)));
    }
    if (mending.opening().equals(chain.opening())) {
      mending.title(name, "with try-with-resources");
    }
  }

  /** Whether a close that the try cannot replace will not look like a mistake beside it. */
  private boolean mayStay(Tree close, boolean replacesOne, Region region) {
    StatementTree statement = Closer.around(close, site);
    Closer closer = Closer.of(statement, site);
    if (statement == null || closer == null) {
      // Not so the end of "new FileWriter(file).append(line).close()".
      return !Call.is(
          close, call -> call.name().equals("close") && Nodes.variable(call.receiver()) == null);
    }
    if (Collections.disjoint(closer.closed(), variables)) {
      // The try is for a failure in the making of a wrapper, which the code closes well.
      return replacesOne
          || members.get(0).variable() == null
          || site.clauseOf(statement) != null
          || !closer.closed().stream().allMatch(v -> site.program.isCloseable(v.type));
    }
    // As in "if (done) { in.close(); file.delete(); }".
    return closer.kind() == Closer.Kind.DIRECT
        && !region.block().contains(statement)
        && Region.of(statement, site).rest().stream()
            .anyMatch(next -> !Effects.isInert(next, site) && Closer.of(next, site) == null);
  }

  /** The try closes in the reverse order of its header, and before its own catch clauses. */
  private void proveOrder(Tree closedAt) {
    VarSymbol early = closes.outOfOrder();
    if (early != null) {
      // Through a shared resource, another order may lose output.
      require(chains.stream().allMatch(chain -> chain.members().size() == 1));
      mending.doubt(Doubt.OTHER_ORDER, early.toString());
    }
    List<Type> failures =
        types().allMatch(type -> Closing.isInput(type, site))
            ? types().flatMap(type -> Closing.exceptions(type, site).stream()).toList()
            : List.of(site.program.symbols().throwableType);
    for (StatementTree close : closes.all()) {
      if (!Closing.handlersOfClose(close, failures, site)
          .equals(Closing.handlersOfClose(closedAt, failures, site))) {
        mending.doubt(Doubt.OTHER_HANDLER, name(members.get(0)));
      }
    }
  }

  private String name(Header.Member member) {
    return member.variable() == null
        ? Extraction.name(present(member.opening()), site)
        : member.variable().toString();
  }

  /** An input may stay open for {@code return new String(bytes)}, which spares a variable. */
  private boolean mayPrecedeClose(StatementTree statement) {
    return types().allMatch(type -> Closing.isInput(type, site)) && Effects.onlyComputes(statement);
  }

  /** So may one that was never closed for a line in the log, which spares a second try. */
  private boolean mayLogFirst(StatementTree statement) {
    return chains.stream().allMatch(chain -> chain.dependants().closes.isEmpty())
        && types().allMatch(type -> Closing.isInput(type, site))
        && statement instanceof ExpressionStatementTree simple
        && Call.is(simple.getExpression(), call -> site.program.model(call).has(Effect.LOGS));
  }

  /** A close that was there already could lose an earlier resource before the fix, too. */
  private boolean strandsAnother(Region region) {
    Set<Tree> opens =
        chains.stream().map(chain -> chain.opening().open().tree()).collect(Collectors.toSet());
    boolean isNewClose = chains.stream().allMatch(chain -> chain.dependants().closes.isEmpty());
    return types().anyMatch(site::mayFailToClose)
        && (region.strandsAnother(opens) || (isNewClose && region.returnsResource()));
  }

  /** Half a fix: a twin that is opened before the try and closed by hand inside it. */
  private boolean closesAnEarlierResource(Region region) {
    return site.body.calls().stream()
        .filter(call -> region.contains(call.tree()))
        .map(call -> Closer.of(Closer.around(call.tree(), site), site))
        .filter(Objects::nonNull)
        .flatMap(closer -> closer.closed().stream())
        .filter(variable -> !variables.contains(variable))
        .map(site::declaration)
        .anyMatch(declaration -> declaration != null && !region.contains(declaration));
  }

  private Stream<Type> types() {
    return members.stream()
        .map(
            member ->
                member.variable() == null
                    ? present(Nodes.type(present(member.opening()).value()))
                    : member.variable().type);
  }

  private int afterHeader(Region region) {
    Header.Member last = Iterables.getLast(members);
    return region.block().indexOf(last.statement()) + (last.variable() == null ? 0 : 1);
  }

  /** From the first opening to the last use. */
  private Region region() {
    List<Tree> uses = new ArrayList<>();
    chains.forEach(chain -> uses.addAll(site.mentions(chain.dependants().holders)));
    members.forEach(member -> uses.add(member.statement()));
    Region used = Region.of(members.get(0).statement(), site).covering(uses);
    Region all = used.toEndOfBlock();
    // A close that follows the block comes after all of it. A try can take the header itself.
    boolean takesAll =
        uses.stream().anyMatch(use -> site.isBefore(all.last(), use))
            || (TryWriter.tryAround(all) != null
                && used.rest().stream()
                    .allMatch(
                        s -> Effects.isInertJump(s, site) || mayPrecedeClose(s) || mayLogFirst(s)));
    return takesAll ? all : Scoping.settle(used, this::mayPrecedeClose);
  }

  /** The variable's scope shrinks to the try, so all its other mentions have to go. */
  private void narrowScope(VarSymbol variable, Region region) {
    VariableTree declaration = present(site.declaration(variable));
    Region scope = Region.of(declaration, site).covering(List.of(region.first()));
    Region whole = scope.covering(site.mentions(variable));
    if (!scope.block().equals(region.block())
        && !site.mentions(variable).stream().allMatch(region::contains)) {
      closes.find(whole);
      moveCloseUp(variable, region, whole);
    }
    require(site.mentions(variable).stream().allMatch(m -> region.contains(m) || closes.cover(m)));
  }

  /** Whether a loop opens the resource in every round, and does nothing after the last. */
  private boolean onlyRepeats(Tree loop, Region region) {
    StatementTree body = Nodes.loopBody(loop);
    return body != null
        && body.equals(site.parent(region.first()))
        && site.jumpsOut(region.block().subList(0, region.from())).isEmpty()
        && (loop instanceof EnhancedForLoopTree each
            ? !site.isCloseable(each.getExpression())
            : site.callsIn(loop)
                .filter(call -> !site.contains(body, call.tree()))
                .allMatch(call -> Data.onlyComputes(call) || call.name().equals("size")));
  }

  /** A close that moves up to the end of the region may overtake nothing but its fellows. */
  private void moveCloseUp(VarSymbol variable, Region region, Region scope) {
    List<StatementTree> following = new ArrayList<>(region.rest());
    boolean isCaughtInside = false;
    for (Tree around : site.ancestors(region.first())) {
      if (!scope.contains(around)) {
        // An outer catch clause may have had no other job.
        require(
            !(isCaughtInside && around instanceof TryTree outer && !outer.getCatches().isEmpty()));
      } else if (around instanceof TryTree attempt && attempt.getResources().isEmpty()) {
        following.addAll(Stream.ofNullable(attempt.getFinallyBlock()).toList());
        isCaughtInside |= !attempt.getCatches().isEmpty() && site.mayFailToClose(variable.type);
      } else if (!(around instanceof BlockTree
          || around instanceof IfTree
          || onlyRepeats(around, region))) {
        mending.doubt(Doubt.OTHER_ORDER, variable.toString());
      }
      if (around instanceof StatementTree outer && site.parent(outer) instanceof BlockTree) {
        Region.of(outer, site).rest().stream().filter(scope::contains).forEach(following::add);
      }
    }
    require(
        following.stream().allMatch(s -> closes.isReplaceable(s) || Effects.isInertJump(s, site)));
  }
}
