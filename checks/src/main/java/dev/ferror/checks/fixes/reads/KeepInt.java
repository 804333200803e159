package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Lets a test for the end of input see the int, and narrows only after it. */
final class KeepInt {
  private final ReadSite site;
  private final List<Narrowing> all;
  private final SuggestedFix.Builder fix = SuggestedFix.builder();
  private @Nullable String risk;

  private KeepInt(ReadSite site, List<Narrowing> all) {
    this.site = site;
    this.all = all;
  }

  /** Empty unless the narrowed value is tested for the end, and used only after such a test. */
  static Optional<Repair> of(Narrowing narrowing, List<Narrowing> all, ReadSite site) {
    KeepInt keepInt = new KeepInt(site, all);
    keepInt.fix.setShortDescription("Test the int before narrowing it");
    return NoFix.attempt(() -> keepInt.mend(narrowing))
        .filter(Boolean::booleanValue)
        .map(unused -> new Repair(keepInt.fix.build(), keepInt.risk));
  }

  private boolean mend(Narrowing narrowing) {
    if (!isMovable(narrowing) || readsSignedByte(narrowing)) {
      return false;
    }
    Tree value = narrowing.use();
    VarSymbol variable = site.holder(value);
    Tree outer = site.path(value).getParentPath().getLeaf();
    Tree whole = outer instanceof ParenthesizedTree ? outer : value;
    return variable == null
        ? keepsEnd(value, narrowing) && narrowing.strip(whole, site, fix)
        : widen(variable, narrowing);
  }

  /** The project's own read that gives -1 for 0xFF does so with or without the cast. */
  private boolean readsSignedByte(Narrowing narrowing) {
    Tree origin = narrowing.mistake().source().origin();
    Call read = origin == null ? null : Call.at(origin);
    return read != null
        && site.program.dispatch().bodies(read).stream()
            .flatMap(own -> own.results().stream())
            .anyMatch(result -> Nodes.hasTag(Nodes.type(result), TypeTag.BYTE));
  }

  /** Whether it is a cast, or a mask that keeps all data, of a value that only a read gives. */
  private boolean isMovable(Narrowing narrowing) {
    VarSymbol variable = Nodes.variable(narrowing.operand());
    return (narrowing.use() instanceof TypeCastTree || narrowing.keepsData())
        && (narrowing.read() != null
            || (variable != null
                && site.definitions(variable).stream().allMatch(v -> Call.at(v) != null)));
  }

  private boolean widen(VarSymbol variable, Narrowing narrowing) {
    VariableTree declaration = present(site.declaration(variable));
    require(variable.getKind() == ElementKind.LOCAL_VARIABLE && site.isSole(declaration));
    Tree value = narrowing.use();
    boolean isInt = Nodes.hasTag(variable.type, TypeTag.INT);
    if (!(isInt || variable.type.tsym.equals(typeOf(value).tsym))
        || !site.definitions(variable).stream().allMatch(v -> stripDefinition(v, narrowing))) {
      return false;
    }
    TestedRegion tested = TestedRegion.of(site, variable, tree -> false);

    List<ExpressionTree> seeEnd = new ArrayList<>();
    for (ExpressionTree use : uses(variable)) {
      // Once the end is ruled out, even a test of the sign is a test of data.
      boolean isData = !isChanged(use) && tested.contains(use);
      if (isPassedOn(use, narrowing) || (!isData && testsEnd(use))) {
        seeEnd.add(use);
      } else if (!isPlainMatch(use, narrowing)) {
        if (!isData) {
          return false;
        }
        narrowAt(use, variable, narrowing);
      }
    }

    if (seeEnd.isEmpty() || !seeEnd.stream().allMatch(use -> keepsEnd(use, narrowing))) {
      return false;
    }
    if (!isInt && site.source.isWritten(declaration.getType())) {
      fix.replace(declaration.getType(), "int");
    }
    return true;
  }

  private static Type typeOf(Tree tree) {
    return present(Nodes.type(tree));
  }

  /** Every value of the variable must be narrowed alike, or be the same as an int. */
  private boolean stripDefinition(ExpressionTree definition, Narrowing like) {
    if (Nodes.constant(definition) instanceof Integer constant) {
      return constant >= 0 && constant <= Byte.MAX_VALUE;
    }
    return all.stream()
        .anyMatch(
            other ->
                other.use().equals(Nodes.withoutParentheses(definition))
                    && isMovable(other)
                    && typeOf(other.use()).tsym.equals(typeOf(like.use()).tsym)
                    && other.strip(definition, site, fix));
  }

  /** The expressions whose value is the variable's: its name, and assignments to it. */
  private List<ExpressionTree> uses(VarSymbol variable) {
    List<ExpressionTree> uses = new ArrayList<>();
    for (ExpressionTree mention : site.mentions(variable)) {
      if (!site.body.isAssigned(mention)) {
        uses.add(mention);
      } else if (site.parent(mention) instanceof AssignmentTree assignment
          && !(site.parent(assignment) instanceof ExpressionStatementTree)) {
        uses.add(assignment);
      }
    }
    return uses;
  }

  private boolean isChanged(ExpressionTree use) {
    Tree parent = site.parent(use);
    ExpressionTree target = parent == null ? null : Nodes.assignmentTarget(parent);
    return use instanceof AssignmentTree
        || (target != null && Nodes.withoutParentheses(target).equals(use));
  }

  private boolean testsEnd(Tree use) {
    ConstantTest test = ConstantTest.of(site.parent(use));
    return test != null && (test.looksForEnd() || test.looksForEndAsChar());
  }

  /** Whether a read() returns it, which hands the end on to callers. */
  private boolean isPassedOn(Tree use, Narrowing narrowing) {
    ReadKind implemented = site.implemented();
    return site.body.results().stream().anyMatch(r -> Nodes.withoutParentheses(r).equals(use))
        && implemented != null
        && implemented.isSingleValue()
        && (narrowing.keepsData()
            || (narrowing.isCastToByte()
                && implemented == ReadKind.BYTE
                && narrowing.mistake().source().kind() == ReadKind.BYTE));
  }

  /** Whether a comparison gives the same answer with and without the narrowing. */
  private boolean isPlainMatch(Tree use, Narrowing narrowing) {
    ConstantTest test = ConstantTest.of(site.parent(use));
    if (test == null || !test.isEquality() || test.constant() < 0) {
      return false;
    }
    return narrowing.keepsData()
        ? test.constant() != 0xFF || narrowing.mask() == null
        : test.constant() <= Byte.MAX_VALUE
            && narrowing.isCastToByte()
            && narrowing.mistake().source().kind() == ReadKind.BYTE;
  }

  /** Whether a use is meant to tell the end from data, and does so once it gets the int. */
  private boolean keepsEnd(Tree use, Narrowing narrowing) {
    ConstantTest test = ConstantTest.of(site.parent(use));
    if (test == null) {
      risk = ReadSite.OTHER_RESULT;
      return isPassedOn(use, narrowing);
    }
    Type type = typeOf(narrowing.use());
    boolean isSigned = type.hasTag(TypeTag.BYTE) || type.hasTag(TypeTag.SHORT);
    weigh(test, isSigned);
    if (test.looksForEndAsChar()) {
      fix.replace(test.bound(), "-1");
      return type.hasTag(TypeTag.CHAR) && !site.source.hasComment(test.bound());
    }
    if (!test.looksForEnd()) {
      return false;
    }
    if (test.isEquality()) {
      return Nodes.hasTag(Nodes.type(test.bound()), TypeTag.INT) || namesEnd(test.bound());
    }
    // The sign of a byte may be a flag bit.
    return !isSigned && (narrowing.keepsData() || test.holdsFor(0) == test.holdsFor(1));
  }

  /** Notes what else may change once a test gets the int. */
  private void weigh(ConstantTest test, boolean isSigned) {
    if (isSigned && site.makesEndMark()) {
      risk = ReadSite.END_MARK;
    } else if (!isSigned && !test.looksForEndAsChar() && !isOnlyWayOut(test)) {
      risk = "This test now sees the end of input, so code that dealt with it before may not run.";
    }
  }

  /** Whether nothing but this test ends a loop, so that no run that met the end has worked. */
  private boolean isOnlyWayOut(ConstantTest test) {
    Tree decided = site.parent(test.tree());
    Tree loop = site.body.enclosing(test.tree(), tree -> Nodes.loopBody(tree) != null);
    if (loop == null) {
      return false;
    }
    ExpressionTree condition = Nodes.loopCondition(loop);
    boolean goesOn =
        condition == null
            || Nodes.withoutParentheses(condition).toString().equals("true")
            || (loop.equals(decided) && test.holdsFor(1));
    Tree atEnd =
        decided instanceof IfTree guard
            ? (test.holdsFor(-1) ? guard.getThenStatement() : guard.getElseStatement())
            : null;
    return goesOn
        && site.jumpsOut(List.of(present(Nodes.loopBody(loop)))).stream()
            .filter(jump -> !(jump instanceof ContinueTree next && next.getLabel() == null))
            .allMatch(jump -> atEnd != null && site.contains(atEnd, jump))
        && !Nodes.any(loop, ThrowTree.class::isInstance)
        && site.callsIn(loop).noneMatch(call -> site.program.model(call).has(Effect.EXITS))
        // "catch (ArrayIndexOutOfBoundsException full)" is a way out too.
        && site.body.handlers().stream()
            .map(handler -> Nodes.type(handler.getParameter()))
            .allMatch(caught -> site.program.isA(caught, "java.io.IOException"));
  }

  /** Unlike {@code (byte) -1} or {@code EOF}, {@code (byte) 0xFF} may well be data. */
  private static boolean namesEnd(ExpressionTree constant) {
    ExpressionTree bare = Nodes.bare(constant);
    Symbol name = Nodes.symbol(bare);
    return name == null
        ? Objects.equals(Nodes.constant(bare), -1)
        : name.name.toString().toUpperCase(Locale.ROOT).contains("EOF");
  }

  /** Gives a use the value and the type that it had, unless it does not notice. */
  private void narrowAt(ExpressionTree use, VarSymbol variable, Narrowing narrowing) {
    Tree parent = present(site.parent(use));
    boolean wasInt = variable.type.hasTag(TypeTag.INT);
    boolean isNumber = parent instanceof BinaryTree && typeOf(parent).isPrimitive();
    boolean takesLowByte =
        (parent instanceof TypeCastTree && typeOf(parent).hasTag(TypeTag.BYTE))
            || (parent.getKind() == Tree.Kind.AND
                && Objects.equals(Nodes.constant(((BinaryTree) parent).getRightOperand()), 0xFF))
            || Call.is(
                parent,
                call ->
                    call.name().equals("write")
                        && call.arguments().size() == 1
                        && site.program.isA(call.receiverType(), "java.io.OutputStream"));
    if (!takesLowByte && !(narrowing.keepsData() && (wasInt || isNumber))) {
      // Two casts in a row would be needed.
      require(!wasInt && !(parent instanceof TypeCastTree));
      fix.replace(use, "(%s) %s".formatted(variable.type, variable.name));
    }
  }
}
