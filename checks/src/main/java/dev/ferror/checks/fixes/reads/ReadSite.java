package dev.ferror.checks.fixes.reads;

import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.fixes.edit.BodyText;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.TypeNames;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A body whose reads a fix edits. */
final class ReadSite extends BodyText {
  /** What every fix that throws changes. */
  static final String THROWS =
      "Input that ends here now throws EOFException, so code that coped with less may fail or reach another handler.";

  static final String END_MARK =
      "The byte 0xFF now counts as data, though it may be there to mark an end.";

  /** Any code may call a read(), so its callers are never all in sight. */
  static final String OTHER_RESULT =
      "Callers now get another value for a byte over 127 or for the end, and may rely on the old one.";

  ReadSite(Program program, Body body, VisitorState state) {
    super(body, program, state);
  }

  /** What a variable is assigned, or any other expression itself. */
  List<ExpressionTree> values(ExpressionTree expression) {
    VarSymbol variable = Nodes.variable(expression);
    return variable == null ? List.of(expression) : definitions(variable);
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

  /** Whether the file stores or writes the byte -1 anywhere. */
  boolean makesEndMark() {
    return Nodes.any(state.getPath().getCompilationUnit(), this::makesEndMark);
  }

  private boolean makesEndMark(Tree tree) {
    Call call = Call.at(tree);
    List<? extends ExpressionTree> bytes = List.of();
    if (call != null) {
      boolean writes =
          call.name().matches("(write|put)(Byte|Short|Int)?") && call.arguments().size() == 1;
      bytes = call.arguments().stream().filter(each -> writes || isByte(Nodes.type(each))).toList();
    } else if (tree instanceof NewArrayTree array && array.getInitializers() != null) {
      bytes = isByte(program.types().elemtype(Nodes.type(array))) ? array.getInitializers() : bytes;
    } else if (tree instanceof AssignmentTree store && isByte(Nodes.type(store))) {
      bytes = List.of(store.getExpression());
    }
    return (Nodes.constant(tree) instanceof String text && text.contains("\u00ff"))
        || bytes.stream()
            .anyMatch(
                each -> Nodes.constant(each) instanceof Integer value && value.byteValue() == -1);
  }

  private boolean isByte(@Nullable Type type) {
    return type != null && program.types().unboxedTypeOrType(type).hasTag(TypeTag.BYTE);
  }

  boolean mayThrow(Tree place, String exception) {
    return mayThrow(place, List.of(program.typeNamed(exception)));
  }

  NewCode throwing(SuggestedFix.Builder fix) {
    return NewCode.of("throw new " + TypeNames.of("java.io.EOFException", fix, state) + "();");
  }

  /** Whether an expression may be evaluated twice. */
  static boolean isPlain(ExpressionTree expression) {
    return !Nodes.any(
        expression,
        tree ->
            switch (tree.getKind()) {
              case IDENTIFIER, MEMBER_SELECT, INT_LITERAL, LONG_LITERAL, PARENTHESIZED -> false;
              case PLUS, MINUS, MULTIPLY, DIVIDE -> false;
              default -> true;
            });
  }

  /** Whether an expression needs parentheses to be an operand. */
  static boolean bindsLoosely(Tree expression) {
    return expression instanceof BinaryTree
        || expression instanceof ConditionalExpressionTree
        || expression instanceof AssignmentTree
        || expression instanceof CompoundAssignmentTree;
  }
}
