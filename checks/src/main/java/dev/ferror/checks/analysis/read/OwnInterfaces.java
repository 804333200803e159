package dev.ferror.checks.analysis.read;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the project's own abstract methods whose implementations pass a read on. */
final class OwnInterfaces {
  private final Program program;
  private final Map<MethodSymbol, Optional<ReadKind>> known = new HashMap<>();

  OwnInterfaces(Program program) {
    this.program = program;
  }

  /** A cheap filter: an abstract method that may fail, and gives a number or a text. */
  static boolean mayRead(Call call) {
    MethodSymbol method = call.method();
    Type result = call.resultType();
    return method != null
        && (method.flags() & Flags.ABSTRACT) != 0
        && !call.exceptions().isEmpty()
        && result != null
        && (result.hasTag(TypeTag.INT)
            || result.hasTag(TypeTag.LONG)
            || (result.hasTag(TypeTag.CLASS) && result.tsym.name.contentEquals("String")));
  }

  @Nullable ReadKind kindOf(Call call) {
    MethodSymbol method = call.method();
    if (method == null || !program.sources().declares(method.enclClass())) {
      return null;
    }
    if (!known.containsKey(method)) {
      // Stored first, since a decorator calls the same method.
      known.put(method, Optional.empty());
      known.put(method, Optional.ofNullable(find(method)));
    }
    return known.getOrDefault(method, Optional.empty()).orElse(null);
  }

  /** The kind of read that some implementation returns as it is, while none hides the end. */
  private @Nullable ReadKind find(MethodSymbol method) {
    Set<ReadKind> kinds = EnumSet.noneOf(ReadKind.class);
    for (MethodSymbol target : program.dispatch().targets(method, method.enclClass())) {
      Body body = program.sources().body(target);
      if (body != null && !Nodes.any(body.code(), ThrowTree.class::isInstance)) {
        body.results().forEach(result -> addKinds(result, kinds));
      }
    }
    boolean takesBuffer =
        method.getParameters().stream().anyMatch(p -> ReadKind.isBuffer(program, p.type));
    kinds.removeIf(kind -> !kind.hasEofValue() || takesBuffer != (kind == ReadKind.COUNT));
    return kinds.size() == 1 ? kinds.iterator().next() : null;
  }

  private void addKinds(ExpressionTree result, Set<ReadKind> kinds) {
    VarSymbol local = Nodes.variable(result);
    List<ExpressionTree> values =
        local == null || Nodes.isField(local)
            ? List.of(result)
            : program.sources().definitions(local).of(local);
    for (ExpressionTree value : values) {
      Call call = Call.at(Nodes.withoutParentheses(value));
      ReadKind kind = call == null ? null : ReadKind.of(program, call);
      if (kind != null) {
        kinds.add(kind);
      }
    }
  }
}
