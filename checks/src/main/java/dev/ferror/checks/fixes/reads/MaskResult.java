package dev.ferror.checks.fixes.reads;

import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;

/** Masks the signed byte that a read() returns, and leaves its -1 alone. */
final class MaskResult {
  private final ReadSite site;
  private final List<Narrowing> narrowings;
  private final Set<Symbol> seen = new HashSet<>();

  MaskResult(ReadSite site, List<Narrowing> narrowings) {
    this.site = site;
    this.narrowings = narrowings;
  }

  boolean mend(ExpressionTree result, SuggestedFix.Builder fix) {
    ExpressionTree value = Nodes.withoutParentheses(result);
    if (value instanceof ConditionalExpressionTree choice) {
      return mend(choice.getTrueExpression(), fix) && mend(choice.getFalseExpression(), fix);
    }
    if (Nodes.constant(value) instanceof Integer constant && constant >= -1) {
      return true;
    }
    seen.clear();
    if (!isByte(value)) {
      // An int that comes from a read is right as it is.
      return Call.is(value, call -> ReadKind.of(site.program, call) == ReadKind.BYTE);
    }
    seen.clear();
    if (mayBeEnd(value)) {
      return false;
    }
    if (value instanceof TypeCastTree cast
        && Nodes.hasTag(Nodes.type(cast), TypeTag.INT)
        && !site.source.hasComment(
            site.source.start(cast), site.source.start(cast.getExpression()))) {
      fix.replace(site.source.start(cast), site.source.start(cast.getExpression()), "");
    }
    boolean wraps = ReadSite.bindsLoosely(result);
    if (wraps) {
      fix.prefixWith(result, "(");
    }
    fix.postfixWith(result, wraps ? ") & 0xFF" : " & 0xFF");
    return true;
  }

  /** Whether a value is a byte, or an int that only ever gets bytes. */
  private boolean isByte(ExpressionTree value) {
    Type type = Nodes.type(value);
    if (type != null && site.program.types().unboxedTypeOrType(type).hasTag(TypeTag.BYTE)) {
      return true;
    }
    if (Nodes.withoutParentheses(value) instanceof TypeCastTree cast) {
      return isByte(cast.getExpression());
    }
    VarSymbol variable = Nodes.variable(value);
    return variable != null
        && variable.getKind() == ElementKind.LOCAL_VARIABLE
        && seen.add(variable)
        && site.definitions(variable).stream().allMatch(this::isByte);
  }

  /** Whether the byte -1 may stand for the end of input, which the mask would turn into data. */
  private boolean mayBeEnd(ExpressionTree expression) {
    ExpressionTree value = Nodes.withoutParentheses(expression);
    if (Nodes.constant(value) != null) {
      return Objects.equals(Nodes.constant(Nodes.bare(value)), -1);
    }
    if (value instanceof ConditionalExpressionTree choice) {
      return mayBeEnd(choice.getTrueExpression()) || mayBeEnd(choice.getFalseExpression());
    }
    if (value instanceof TypeCastTree cast) {
      // In this body, the analysis knows which casts can get -1.
      boolean narrowsHere =
          site.parent(cast) != null && Nodes.hasTag(Nodes.type(cast), TypeTag.BYTE);
      return narrowsHere
          ? narrowings.stream().anyMatch(narrowing -> site.contains(cast, narrowing.use()))
          : mayBeEnd(cast.getExpression());
    }
    Call call = Call.at(value);
    if (call != null) {
      ReadKind kind = ReadKind.of(site.program, call);
      Body callee = site.program.sources().body(call.method());
      return kind != null
          ? kind.hasEofValue()
          : callee != null
              && seen.add(Objects.requireNonNull(call.method()))
              && callee.results().stream().anyMatch(this::mayBeEnd);
    }
    VarSymbol variable = Nodes.variable(value);
    return variable != null
        && seen.add(variable)
        && site.definitions(variable).stream().anyMatch(this::mayBeEnd);
  }
}
