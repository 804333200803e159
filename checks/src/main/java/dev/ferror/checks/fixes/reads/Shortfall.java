package dev.ferror.checks.fixes.reads;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.lang.model.element.ElementKind;

/** Tells whether getting less than was asked for is a failure, or something the code lives with. */
final class Shortfall {
  /** A constant size from here up is more likely room to spare than the size of a record. */
  private static final int ROOMY = 256;

  private Shortfall() {}

  static boolean isFailure(Call call, ReadSite site) {
    // A read of the console waits for a line, of any length.
    if (!site.needsAllInput(call.tree())
        || call.arguments().isEmpty()
        || (call.receiver() != null
            && site.values(call.receiver()).stream()
                .anyMatch(v -> v.toString().contains("System.in")))) {
      return false;
    }
    ExpressionTree first = call.arguments().get(0);
    if (!ReadKind.isBuffer(site.program, Nodes.type(first))) {
      return !mayGoBack(call, first, site);
    }
    VarSymbol buffer = Nodes.variable(first);

    boolean asksForAll =
        call.arguments().size() < 3
            || isRoomy(call.arguments().get(2))
            || (call.arguments().get(2) instanceof MemberSelectTree length
                && Objects.equals(buffer, Nodes.variable(length.getExpression())));
    if (asksForAll && site.values(first).stream().anyMatch(Shortfall::allocatesRoom)) {
      return false;
    }
    return buffer == null || !isSniffed(call, buffer, site);
  }

  /** Whether the data is only compared, as with a magic number, and a mismatch is no error. */
  private static boolean isSniffed(Call read, VarSymbol buffer, ReadSite site) {
    List<ExpressionTree> uses = new ArrayList<>(site.mentions(buffer));
    uses.removeIf(use -> !site.isBefore(read.tree(), use));
    Predicate<Tree> isTest =
        tree -> tree instanceof ExpressionTree && Nodes.hasTag(Nodes.type(tree), TypeTag.BOOLEAN);
    return buffer.getKind() == ElementKind.LOCAL_VARIABLE
        && !uses.isEmpty()
        && uses.stream()
            .map(use -> site.body.enclosing(use, isTest))
            .allMatch(
                test -> test != null && !(site.parent(test) instanceof ExpressionStatementTree))
        && !Nodes.any(site.body.code(), ThrowTree.class::isInstance);
  }

  private static boolean allocatesRoom(ExpressionTree value) {
    return value instanceof NewArrayTree array
        && array.getDimensions().stream().anyMatch(Shortfall::isRoomy);
  }

  private static boolean isRoomy(ExpressionTree size) {
    return Nodes.constant(size) instanceof Integer number && number >= ROOMY;
  }

  /** A FileInputStream skips backwards, which skipNBytes does not. */
  private static boolean mayGoBack(Call skip, ExpressionTree count, ReadSite site) {
    if (Nodes.constant(count) instanceof Number constant) {
      return constant.longValue() < 0;
    }
    VarSymbol stream = Nodes.variable(skip.receiver());
    boolean isFile =
        site.program.isA(skip.receiverType(), "java.io.FileInputStream")
            || (stream != null
                && site.definitions(stream).stream()
                    .anyMatch(v -> site.program.isA(Nodes.type(v), "java.io.FileInputStream")));
    return site.values(count).stream()
        .map(value -> Nodes.bare(value).getKind())
        .anyMatch(kind -> kind == Tree.Kind.UNARY_MINUS || (isFile && kind == Tree.Kind.MINUS));
  }
}
