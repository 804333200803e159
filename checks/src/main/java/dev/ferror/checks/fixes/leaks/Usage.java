package dev.ferror.checks.fixes.leaks;

import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Everywhere that a resource can get to from one expression, on any path. The check stops following
 * a resource once it is closed or handed over; a fix must also know of the uses after that.
 */
final class Usage {
  /**
   * A return, store, capture or call that gives the resource away.
   *
   * @param evenIfItFails whether the resource is no longer ours when this throws
   */
  record Handover(Tree tree, boolean evenIfItFails) {}

  private static final String PATH = "java.nio.file.Path";
  private static final List<String> LIVE =
      List.of(
          "java.util.Iterator",
          "java.util.Enumeration",
          "java.util.Spliterator",
          "java.sql.Array",
          "java.sql.Blob",
          "java.sql.Clob",
          "java.sql.ResultSetMetaData");

  /** The local variables through which it can be reached. */
  final Set<VarSymbol> holders = new LinkedHashSet<>();

  final List<Handover> handovers = new ArrayList<>();
  final Set<Tree> closes = new LinkedHashSet<>();

  /** The holders of a wrapper or a view. */
  private final Set<VarSymbol> wrappers = new HashSet<>();

  private final List<Tree> loans = new ArrayList<>();
  private final LeakSite site;
  private final boolean isNeverGivenAway;
  private boolean locks;
  private boolean isKnown = true;

  Usage(ExpressionTree value, LeakSite site) {
    this.site = site;
    isNeverGivenAway =
        site.contains(value, site.leak.open().tree()) && site.leak.handovers().isEmpty();
    follow(value, false);
    // Code that goes on to close it has not given it away.
    handovers.removeIf(each -> Call.at(each.tree()) != null && isClosedAfter(each.tree()));
  }

  /** Whether the code closes it on some paths, but not after it has gone to an unknown callee. */
  boolean seemsGivenAway() {
    return !closes.isEmpty() && !loans.stream().allMatch(this::isClosedAfter);
  }

  /** Whether every path that goes on from a call without an exception comes to a close. */
  private boolean isClosedAfter(Tree call) {
    boolean goesOn = true;
    for (Tree around : site.ancestors(call)) {
      if (around instanceof TryTree attempt
          && (attempt.getResources().stream().anyMatch(closes::contains)
              || (attempt.getFinallyBlock() != null
                  && attempt.getFinallyBlock().getStatements().stream()
                      .anyMatch(this::alwaysCloses)))) {
        return true;
      }
      List<? extends StatementTree> block = site.siblings(around);
      for (StatementTree next : block.subList(Math.max(0, block.indexOf(around)), block.size())) {
        if (goesOn && alwaysCloses(next)) {
          return true;
        }
        goesOn &= site.jumpsOut(List.of(next)).stream().allMatch(jump -> site.isBefore(jump, call));
      }
    }
    return false;
  }

  private boolean alwaysCloses(@Nullable StatementTree statement) {
    Closer closer = Closer.of(statement, site);
    return closer != null
        && !closer.conditional()
        && closer.closed().stream()
            .anyMatch(
                closed ->
                    holders.contains(closed)
                        && site.assignments(closed).size() < 2
                        && site.assignments(closed).stream()
                            .noneMatch(set -> Opening.isNull(set.getExpression())));
  }

  /** A locked file that is neither closed nor kept is there to keep other processes out. */
  boolean holdsLockForGood() {
    return locks && closes.isEmpty() && handovers.isEmpty();
  }

  /** Whether what each callee does with it is known, and not guessed. */
  boolean isKnown() {
    return isKnown;
  }

  /** Whether closing a variable may write to the resource, and so must come before its close. */
  boolean flushesTo(VarSymbol variable) {
    return wrappers.contains(variable) && !Closing.isInput(variable.type, site);
  }

  List<ExpressionTree> mentions() {
    return holders.stream().flatMap(holder -> site.mentions(holder).stream()).toList();
  }

  private void follow(Tree value, boolean wrapped) {
    Tree parent = site.parent(value);
    Call call = parent == null ? null : Call.at(parent);
    if (call != null) {
      for (int i = 0; i < call.arguments().size(); i++) {
        if (site.contains(call.arguments().get(i), value)) {
          passed(call, i, wrapped);
          return;
        }
      }
      // The outer instance of an inner class.
      handOver(call.tree());
    } else if (parent instanceof MemberSelectTree select) {
      selected(select);
    } else if (parent instanceof TypeCastTree || parent instanceof ConditionalExpressionTree) {
      follow(parent, wrapped);
    } else if (parent instanceof VariableTree declaration) {
      stored(declaration, declaration, wrapped);
    } else if (parent instanceof AssignmentTree assignment) {
      if (site.contains(assignment.getExpression(), value)) {
        stored(assignment.getVariable(), assignment, wrapped);
        follow(assignment, wrapped);
      }
    } else if (parent instanceof MemberReferenceTree) {
      captured(parent);
    } else if (parent instanceof EnhancedForLoopTree loop) {
      if (site.isCloseable(loop.getVariable())) {
        stored(loop.getVariable(), loop, true);
      }
    } else if (parent instanceof TryTree) {
      closes.add(value);
    } else if (parent instanceof ReturnTree || parent instanceof NewArrayTree) {
      handOver(parent);
    } else if (parent instanceof InstanceOfTree test) {
      require(test.getPattern() == null);
    } else {
      require(
          parent instanceof BinaryTree
              || parent instanceof ExpressionStatementTree
              || parent instanceof SynchronizedTree);
    }
  }

  private void selected(MemberSelectTree select) {
    if (site.parent(select) instanceof MethodInvocationTree invocation
        && invocation.getMethodSelect().equals(select)) {
      passed(Call.of(invocation), Call.RECEIVER, true);
    } else if (isLive(select)) {
      follow(select, true);
    }
  }

  private void passed(Call call, int position, boolean wrapped) {
    Fate fate = site.contracts.fate(call, position);
    isKnown &= fate.isKnown();
    locks |= site.program.isA(call.resultType(), "java.nio.channels.FileLock");
    switch (fate.kind()) {
      case CLOSES -> closes.add(call.tree());
      case KEEPS, ESCAPES, HOLDS -> {
        if (call.isNew() && (isNeverGivenAway || isClosedHere(call.tree()))) {
          // A parser or a document writer, say, that stays in the method.
          follow(call.tree(), true);
        } else {
          handovers.add(new Handover(call.tree(), !fate.openOnFailure()));
        }
      }
      case RETURNS -> follow(call.tree(), wrapped);
      case WRAPS, NEEDS_OPEN -> {
        require(!call.isConstructorChain());
        follow(call.tree(), true);
      }
      case BORROWS, UNKNOWN -> {
        if (fate.kind() == Fate.Kind.UNKNOWN) {
          loans.add(call.tree());
        }
        boolean derivesPath =
            site.program.isA(call.receiverType(), PATH)
                && site.program.isA(call.resultType(), PATH)
                && position == Call.RECEIVER;
        if ((isLive(call.tree()) || derivesPath) && !site.contracts.opens(call)) {
          follow(call.tree(), true);
        }
      }
    }
  }

  /** Whether a new object goes to a local, which its block then closes on every normal path. */
  private boolean isClosedHere(Tree made) {
    if (site.parent(made) instanceof NewClassTree outer) {
      return isClosedHere(outer);
    }
    VarSymbol local = site.holder(made);
    if (local == null || Nodes.isField(local) || !Nodes.isEffectivelyFinal(local)) {
      return false;
    }
    List<? extends StatementTree> block = site.siblings(site.statementOf(made));
    return block.stream()
        .dropWhile(statement -> site.isBefore(statement, made))
        .takeWhile(statement -> site.jumpsOut(List.of(statement)).isEmpty())
        .map(statement -> Closer.of(statement, site))
        .anyMatch(closer -> closer != null && closer.alwaysCloses(local));
  }

  /** Whether a value is of a kind that goes on reading from where it came from. */
  private boolean isLive(Tree value) {
    Type type = Nodes.type(value);
    return site.program.isCloseable(type) || site.isAny(type, LIVE);
  }

  private void stored(Tree target, Tree store, boolean wrapped) {
    VarSymbol variable = Nodes.symbol(target) instanceof VarSymbol found ? found : null;
    if (variable == null || Nodes.isField(variable)) {
      handOver(store);
      return;
    }
    // Lombok closes it, and takes no such variable in a try header.
    require(
        !(store instanceof VariableTree local
            && local.getModifiers().toString().contains("Cleanup")));
    if (site.parent(store) instanceof TryTree) {
      closes.add(store);
    }
    boolean isNews = holders.add(variable);
    isNews |= wrapped && wrappers.add(variable);
    if (!isNews) {
      return;
    }
    for (Tree mention : site.mentions(variable)) {
      Tree closure = site.closureAround(mention);
      if (closure == null) {
        follow(mention, wrapped);
      } else {
        captured(closure);
      }
    }
  }

  private void captured(Tree closure) {
    if (!site.contracts.isOnlyUsedNow(closure, site.body)) {
      handOver(closure);
    }
  }

  private void handOver(Tree tree) {
    handovers.add(new Handover(tree, false));
  }
}
