package dev.ferror.checks.fixes.reads;

import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.fixes.edit.CheckedExceptions;
import dev.ferror.checks.fixes.edit.Release;
import dev.ferror.checks.fixes.edit.SourceText;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.streams.ReadKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The body that a fix edits, and what is known around it. */
final class Site {
  final Program program;
  final Body body;
  final VisitorState state;
  final SourceText text;
  final Release release;

  Site(Program program, Body body, VisitorState state) {
    this.program = program;
    this.body = body;
    this.state = state;
    this.text = new SourceText(state);
    this.release = new Release(state);
  }

  TreePath path(Tree tree) {
    return Objects.requireNonNull(TreePath.getPath(state.getPath(), tree));
  }

  /** The nearest statement around a tree, or the tree itself. */
  @Nullable StatementTree statement(Tree tree) {
    return (StatementTree) body.enclosing(tree, StatementTree.class::isInstance);
  }

  /** The statements of the block or case that a statement is directly in; empty in any other. */
  List<? extends StatementTree> siblings(Tree statement) {
    Tree parent = body.parent(statement);
    if (parent instanceof CaseTree branch && branch.getCaseKind() == CaseTree.CaseKind.STATEMENT) {
      return branch.getStatements();
    }
    return parent instanceof BlockTree block ? block.getStatements() : List.of();
  }

  /** Whether new lines can go before and after a statement without new braces. */
  boolean standsAlone(Tree statement) {
    return siblings(statement).contains(statement) && text.startsLine(statement);
  }

  /** A line end, and the indentation of a statement. */
  String lineLike(Tree statement) {
    return text.newline() + text.indent(statement);
  }

  /** The places in the body that name a variable, its declaration aside, in source order. */
  List<ExpressionTree> mentions(VarSymbol variable) {
    List<ExpressionTree> mentions = new ArrayList<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          boolean isName = tree instanceof IdentifierTree || tree instanceof MemberSelectTree;
          if (isName && variable.equals(Nodes.variable(tree))) {
            mentions.add((ExpressionTree) tree);
          }
        });
    return mentions;
  }

  /** The declaration of a local of this body, unless it declares other variables too. */
  @Nullable VariableTree soleDeclaration(VarSymbol variable) {
    List<VariableTree> all = new ArrayList<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof VariableTree declaration) {
            all.add(declaration);
          }
        });
    for (VariableTree declaration : all) {
      if (variable.equals(Nodes.symbol(declaration))
          && variable.getKind() == ElementKind.LOCAL_VARIABLE
          && all.stream().filter(other -> text.start(other) == text.start(declaration)).count()
              == 1) {
        return declaration;
      }
    }
    return null;
  }

  List<ExpressionTree> definitions(VarSymbol variable) {
    return program.sources().definitions(variable).of(variable);
  }

  /** What a variable is assigned, or any other expression itself. */
  List<ExpressionTree> values(ExpressionTree expression) {
    VarSymbol variable = Nodes.variable(expression);
    return variable == null ? List.of(expression) : definitions(variable);
  }

  /** The variable that a value is directly assigned to. */
  @Nullable VarSymbol holder(Tree value) {
    Tree parent = body.parent(value);
    if (parent instanceof AssignmentTree assignment) {
      return isAssigned(value) ? null : Nodes.variable(assignment.getVariable());
    }
    return parent instanceof VariableTree ? Nodes.variable(parent) : null;
  }

  /** Whether a name is the left side of a plain assignment. */
  boolean isAssigned(Tree name) {
    return body.parent(name) instanceof AssignmentTree assignment
        && Nodes.withoutParentheses(assignment.getVariable()).equals(name);
  }

  boolean contains(Tree outer, Tree inner) {
    return body.enclosing(inner, outer::equals) != null;
  }

  boolean isBefore(Tree first, Tree second) {
    return text.end(first) <= text.start(second);
  }

  boolean mayThrow(Tree place, String exception) {
    return CheckedExceptions.mayThrow(path(place), program.typeNamed(exception), state);
  }

  /** What the body's own method gives at the end of input, if it is a read itself. */
  @Nullable ReadKind implemented() {
    return ReadKind.of(program, body.method(), null);
  }

  /**
   * Whether input that ends early is a failure here. It is not for a method that must pass the end
   * on, for one that answers whether the input looks like something, or for one that only peeks.
   */
  boolean needsAllInput(Tree read) {
    ReadKind implemented = implemented();
    return (implemented == null || implemented == ReadKind.THROWING)
        && !Nodes.hasTag(body.resultType(), TypeTag.BOOLEAN)
        && !isUndone(read);
  }

  /** Whether a reset() follows before the next mark(). */
  private boolean isUndone(Tree read) {
    for (Call call : body.calls()) {
      boolean resets = call.arguments().isEmpty() && program.model(call).has(Effect.REWINDS);
      if (isBefore(read, call.tree()) && (resets || call.name().equals("mark"))) {
        return resets;
      }
    }
    return false;
  }

  /**
   * Whether a call's receiver has the methods of DataInput. DataInputStream's go straight to the
   * stream under it, so they would bypass the read() of a subclass.
   */
  boolean isOnDataInput(Call call) {
    Type type = call.receiverType();
    return type != null
        && !call.isOnThis()
        && program.isA(type, "java.io.DataInput")
        && (Program.isInJdk(type.tsym) || !program.isA(type, "java.io.InputStream"));
  }

  /** The block of an {@code if} that stands in place of a statement, after its opening brace. */
  String throwingBlock(Tree statement, SuggestedFix.Builder fix) {
    text.pinIndent(statement, fix);
    return "%1$s%2$sthrow new %3$s();%1$s}"
        .formatted(
            lineLike(statement),
            text.indentUnit(path(statement)),
            TypeNames.of("java.io.EOFException", fix, state));
  }
}
