package dev.ferror.checks.fixes.sticky;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Iterables;
import com.google.errorprone.VisitorState;
import com.google.errorprone.util.Reachability;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.sticky.WrapperMistake.Unchecked;
import dev.ferror.checks.fixes.edit.BodyText;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.report.Repair;
import java.util.List;
import java.util.Optional;

/** Ends a wrapper's block with throwIfError(), if that is the only way out after its last uses. */
public final class FinalCheck extends BodyText {
  private FinalCheck(Body body, Program program, VisitorState state) {
    super(body, program, state);
  }

  /** The state's path leads to the body's declaration. */
  public static Optional<Repair> of(
      Unchecked found, Program program, Body body, VisitorState state) {
    return NoFix.attempt(() -> new FinalCheck(body, program, state).mend(found));
  }

  private Repair mend(Unchecked found) {
    VarSymbol wrapper = present(holder(configured(found.made().tree())));
    require(!Nodes.isField(wrapper));
    StatementTree last = onlyExit(found, wrapper);
    require(mayThrow(last, List.of(errorType(wrapper.type))));

    Rewrite rewrite = new Rewrite(this);
    String check = wrapper + ".throwIfError();";
    if (!(last instanceof ReturnTree exit)) {
      require(Reachability.canCompleteNormally(last));
      rewrite.below(last, new NewCode().line(check));
    } else if (exit.getExpression() == null || !mayReachWrapper(exit.getExpression())) {
      rewrite.prefix(last, NewCode.of(check).line());
    } else {
      String result = freshName(last, "result", "value");
      String declared = rewrite.typeName(present(body.resultType())) + " " + result + " =";
      rewrite.replace(start(last), start(last) + "return".length(), declared);
      rewrite.below(last, new NewCode().line(check).line("return " + result + ";"));
    }
    rewrite.fix.setShortDescription("Throw the error of '" + wrapper + "' with throwIfError()");
    return Repair.unsafe(
        rewrite.build(last),
        "A failure of '" + wrapper + "' now throws, where the code went on with a fallback.");
  }

  /** A new wrapper, with the calls that configure it. */
  private Tree configured(Tree made) {
    return parent(made) instanceof MemberSelectTree select
            && program.isSticky(Nodes.type(parent(select)))
        ? configured(present(parent(select)))
        : made;
  }

  /** The last statement of the wrapper's block, which every unchecked use must lead to. */
  private StatementTree onlyExit(Unchecked found, VarSymbol wrapper) {
    StatementTree made = statementOf(found.made().tree());
    require(parent(made) instanceof BlockTree);
    List<? extends StatementTree> block = siblings(made);
    StatementTree last = Iterables.getLast(block);
    require(found.lastUses().stream().allMatch(use -> contains(present(parent(made)), use)));
    boolean isUnchecked = false;
    for (StatementTree next : block.subList(block.indexOf(made), block.size())) {
      require(next.equals(made) || !Nodes.assignedIn(next).contains(wrapper));
      isUnchecked |= Nodes.any(next, found.lastUses()::contains);
      require(!isUnchecked || jumpsOut(List.of(next)).stream().allMatch(last::equals));
    }
    return last;
  }

  private Type errorType(Type wrapper) {
    return program.types().closure(wrapper).stream()
        .filter(type -> type.tsym.getQualifiedName().contentEquals("dev.ferror.Sticky"))
        .flatMap(type -> type.getTypeArguments().stream())
        .map(program.types()::wildUpperBound)
        .findFirst()
        .orElseThrow(NoFix::new);
  }

  /** A wrapper is reached by its name, or through a lambda that was made with it. */
  private boolean mayReachWrapper(ExpressionTree result) {
    return Nodes.any(result, tree -> program.isSticky(Nodes.type(tree)))
        || Nodes.namedIn(result).stream()
            .anyMatch(
                named ->
                    named instanceof VarSymbol variable
                        && program.types().isFunctionalInterface(variable.type));
  }
}
