package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Judges an array by every place where its body names it. */
final class BufferUses {
  private static final Set<String> COMPARISONS =
      Set.of(
          "equals",
          "isEqual",
          "mismatch",
          "compare",
          "startsWith",
          "equalsIgnoreCase",
          "contentEquals");

  private final Program program;
  private final Body body;

  BufferUses(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  /** The places that name a variable, declaration aside. */
  List<Tree> mentions(VarSymbol variable) {
    List<Tree> mentions = new ArrayList<>();
    Nodes.forEach(
        body.code(),
        tree -> {
          if (tree instanceof IdentifierTree && variable.equals(Nodes.symbol(tree))) {
            mentions.add(tree);
          }
        });
    return mentions;
  }

  /** Whether nothing can ever look at what a read puts into a buffer. */
  boolean isScrap(@Nullable ExpressionTree buffer) {
    VarSymbol array = ownArray(buffer);
    return array == null ? buffer instanceof NewArrayTree : looks(array).isEmpty();
  }

  /** Whether the bytes are only compared with a signature, which the zeros of a short file fail. */
  boolean isProbe(@Nullable ExpressionTree buffer) {
    VarSymbol local = ownArray(buffer);
    List<Tree> looks = local == null ? List.of() : looks(local);
    return !looks.isEmpty() && looks.stream().allMatch(this::isCompared);
  }

  private @Nullable VarSymbol ownArray(@Nullable ExpressionTree buffer) {
    VarSymbol local = Nodes.variable(buffer);
    return local != null && isOwn(local) ? local : null;
  }

  private boolean isOwn(VarSymbol array) {
    return array.getKind() == ElementKind.LOCAL_VARIABLE
        && program.sources().definitions(array).of(array).stream()
            .allMatch(NewArrayTree.class::isInstance);
  }

  /** The mentions that may see an array's content, and that are not just for an error message. */
  private List<Tree> looks(VarSymbol array) {
    List<Tree> looks = mentions(array);
    looks.removeIf(
        mention -> {
          Tree parent = body.parent(mention);
          return body.isAssigned(mention)
              || body.enclosing(mention, ThrowTree.class::isInstance) != null
              || (parent instanceof MemberSelectTree field
                  && field.getIdentifier().contentEquals("length"))
              || (parent != null && Call.is(parent, call -> ReadKind.of(program, call) != null));
        });
    return looks;
  }

  /** A static helper such as {@code toInt(bytes, 0)}. */
  private boolean decodesNumber(Call call) {
    return !call.hasReceiver()
        && Nodes.isIntegral(call.resultType())
        && !COMPARISONS.contains(call.name());
  }

  private boolean isCompared(Tree value) {
    Tree parent = body.parent(value);
    if (parent instanceof ArrayAccessTree
        || parent instanceof TypeCastTree
        || (parent != null && parent.getKind() == Tree.Kind.AND)
        || (parent instanceof NewClassTree && program.isA(Nodes.type(parent), "java.lang.String"))
        || (parent != null && Call.is(parent, this::decodesNumber))) {
      return isCompared(parent);
    }
    if (parent instanceof VariableTree copy && Nodes.symbol(copy) instanceof VarSymbol text) {
      return looks(text).stream().allMatch(this::isCompared);
    }
    if (parent instanceof MemberSelectTree method) {
      return COMPARISONS.contains(method.getIdentifier().toString());
    }
    return parent != null
        && (parent.getKind() == Tree.Kind.EQUAL_TO
            || parent.getKind() == Tree.Kind.NOT_EQUAL_TO
            || Call.is(parent, call -> COMPARISONS.contains(call.name())));
  }

  /**
   * Whether a read is in a loop that fills an array at a moving offset, while nothing after the
   * loop looks at how far it came.
   */
  boolean isFillWithLostTotal(Call read) {
    Tree loop = body.loopAround(read.tree());
    if (loop == null || read.arguments().size() != 3 || ownArray(read.arguments().get(0)) == null) {
      return false;
    }
    Set<VarSymbol> counters = Nodes.assignedIn(loop);
    counters.removeIf(variable -> !Nodes.isIntegral(variable.type));
    if (Collections.disjoint(counters, Nodes.namedIn(read.arguments().get(1)))) {
      return false;
    }
    for (VarSymbol counter : counters) {
      if (Nodes.isField(counter)
          || mentions(counter).stream().anyMatch(mention -> isAfter(mention, loop))) {
        return false;
      }
    }
    return true;
  }

  private boolean isAfter(Tree mention, Tree loop) {
    return ((JCTree) mention).pos > ((JCTree) loop).pos
        && body.enclosing(mention, loop::equals) == null;
  }
}
