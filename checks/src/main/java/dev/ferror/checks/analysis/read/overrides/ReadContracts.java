package dev.ferror.checks.analysis.read.overrides;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.EndOfInput;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.Objects;

/** Finds the overrides of a stream's or reader's read methods that break their contract. */
public final class ReadContracts implements Finder<BrokenContract> {
  private final Program program;
  private final Reach throwsAtEnd;

  public ReadContracts(Program program) {
    this.program = program;
    this.throwsAtEnd =
        new Reach(
            program,
            call ->
                program.isA(call.resultType(), "java.io.EOFException")
                    || EndOfInput.throwsThere(program, call));
  }

  @Override
  public boolean appliesTo(Body body) {
    MethodSymbol method = body.method();
    if (method == null || !method.name.contentEquals("read") || body.results().isEmpty()) {
      return false;
    }
    ReadKind kind = ReadKind.of(program, method, null);
    return kind != null
        && (kind == ReadKind.COUNT
            ? !onlyDelegates(body)
            : Filters.inheritsRawBulkRead(program, method));
  }

  private boolean onlyDelegates(Body body) {
    return body.results().stream()
        .allMatch(result -> Call.is(result, call -> ReadKind.of(program, call) == ReadKind.COUNT));
  }

  @Override
  public List<BrokenContract> find(Body body) {
    BrokenContract broken;
    if (ReadKind.of(program, body.method(), null) == ReadKind.COUNT) {
      broken = new BulkResults(program, body, testsForEnd(body)).find();
    } else {
      broken =
          Filters.changesData(program, body)
              ? new BrokenContract(BrokenContract.Kind.FILTER_PASSED_BY, body.declaration(), null)
              : null;
    }
    return broken == null ? List.of() : List.of(broken);
  }

  /** Whether a bulk read returns -1 by a test of its own, or throws when nothing is left. */
  private boolean testsForEnd(Body body) {
    return throwsAtEnd.from(body)
        || body.results().stream().anyMatch(result -> Nodes.any(result, ReadContracts::isMinusOne))
        || Nodes.any(
            body.code(),
            tree ->
                tree instanceof IfTree test
                    && asksWhatIsLeft(test.getCondition())
                    && Nodes.any(test.getThenStatement(), ThrowTree.class::isInstance));
  }

  private static boolean isMinusOne(Tree tree) {
    return tree instanceof ExpressionTree && Objects.equals(Nodes.constant(tree), -1);
  }

  /** Unlike a test of the arguments, or of a flag such as {@code closed}. */
  private boolean asksWhatIsLeft(ExpressionTree condition) {
    return Nodes.any(
        condition,
        tree ->
            Call.is(tree, call -> program.model(call).has(Effect.PROGRESS))
                || (Nodes.variable(tree) != null
                    && Nodes.isIntegral(Nodes.type(tree))
                    && Nodes.symbol(tree) instanceof VarSymbol field
                    && Nodes.isField(field)));
  }
}
