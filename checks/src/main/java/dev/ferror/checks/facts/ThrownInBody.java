package dev.ferror.checks.facts;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the exceptions that can leave one body, from its text: any branch may be taken. */
final class ThrownInBody extends TreeScanner<@Nullable Void, Set<Thrown>> {

  private final Program program;
  private final Failures failures;
  private final Map<Symbol, Set<Thrown>> caught = new HashMap<>();

  /** What the innermost handler around the current tree has caught. */
  private @Nullable Set<Thrown> handling;

  ThrownInBody(Program program, Failures failures) {
    this.program = program;
    this.failures = failures;
  }

  Set<Thrown> from(Body body) {
    Set<Thrown> thrown = new LinkedHashSet<>();
    scan(body.code(), thrown);
    // Initializers run as part of a constructor, and may be what throws.
    MethodSymbol method = body.method();
    if (method != null && method.isConstructor() && !method.getThrownTypes().isEmpty()) {
      program.sources().initializers(method.enclClass()).forEach(i -> scan(i.code(), thrown));
    }
    return thrown;
  }

  @Override
  public @Nullable Void scan(@Nullable Tree tree, Set<Thrown> thrown) {
    if (tree == null || tree instanceof LambdaExpressionTree || tree instanceof ClassTree) {
      return null;
    }
    Call call = Call.at(tree);
    if (call != null) {
      thrown.addAll(failures.thrownBy(call));
      if (call.method() == null) {
        thrown.add(declared(program.symbols().exceptionType));
      }
    }
    return super.scan(tree, thrown);
  }

  @Override
  public @Nullable Void visitThrow(ThrowTree statement, Set<Thrown> thrown) {
    Set<Thrown> rethrown = caught.get(Nodes.variable(statement.getExpression()));
    Type type = Nodes.type(statement.getExpression());
    if (rethrown != null) {
      thrown.addAll(rethrown);
    } else if (type == null || Nodes.isErroneous(type)) {
      thrown.add(declared(program.symbols().exceptionType));
    } else if (Thrown.isChecked(type, program)) {
      thrown.add(declared(type));
    } else if (handling == null) {
      if (!Thrown.isMistake(type, program)) {
        thrown.add(new Thrown(type.tsym, Thrown.Cause.BAD_DATA, 0));
      }
    } else if (!program.isA(type, "java.lang.Error")
        && !handling.stream().allMatch(one -> Thrown.isFormality(one.type().type, program))) {
      thrown.add(new Thrown(type.tsym, Thrown.Cause.TRANSLATED, 0));
    }
    return super.visitThrow(statement, thrown);
  }

  @Override
  public @Nullable Void visitTry(TryTree statement, Set<Thrown> thrown) {
    Set<Thrown> inside = new LinkedHashSet<>();
    for (Tree resource : statement.getResources()) {
      scan(resource, inside);
      addClose(resource, inside);
    }
    scan(statement.getBlock(), inside);
    for (CatchTree handler : statement.getCatches()) {
      Set<Thrown> entering = new LinkedHashSet<>();
      for (Type type : Thrown.caughtBy(handler)) {
        if (Nodes.isErroneous(type)) {
          entering.add(declared(program.symbols().exceptionType));
        } else {
          inside.stream().filter(one -> one.mayBeA(type, program)).forEach(entering::add);
          inside.removeIf(one -> program.types().isSubtype(one.type().type, type));
        }
      }
      if (!entering.isEmpty()) {
        Set<Thrown> outer = handling;
        handling = entering;
        caught.put(Nodes.symbol(handler.getParameter()), entering);
        scan(handler.getBlock(), thrown);
        handling = outer;
      }
    }
    thrown.addAll(inside);
    return scan(statement.getFinallyBlock(), thrown);
  }

  private void addClose(Tree resource, Set<Thrown> thrown) {
    Type type = Nodes.type(resource);
    MethodSymbol close =
        type == null || Nodes.isErroneous(type) || Origin.of(program, resource).isInMemory()
            ? null
            : program.resourceTypes().close(program.types().erasure(type));
    if (close != null) {
      close.getThrownTypes().forEach(failure -> thrown.add(declared(failure)));
    }
  }

  private Thrown declared(Type type) {
    return new Thrown(program.types().erasure(type).tsym, Thrown.Cause.DECLARED, 0);
  }
}
