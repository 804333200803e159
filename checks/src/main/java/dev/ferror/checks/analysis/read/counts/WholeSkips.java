package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Finds the skips that go all the way unless the input ends, whatever their stream is. */
final class WholeSkips {
  private final Program program;
  private final Body body;

  WholeSkips(Program program, Body body) {
    this.program = program;
    this.body = body;
  }

  /** Whether the skip loops or seeks, and the next read shows if it has met the end. */
  boolean isCheckedByNextRead(BulkRead read) {
    Call skip = read.call;
    if (isLoopOfDataInput(skip) || isLoopOfReader(skip)) {
      return read.followedByThrowing || isReadOn(skip);
    }
    return read.followedByThrowing && (isInherited(skip) || isOnFreshBuffer(skip));
  }

  /** Whether the body reads the stream further down, and so meets the end if the skip did. */
  private boolean isReadOn(Call skip) {
    return body.calls().stream()
        .skip(body.calls().indexOf(skip) + 1L)
        .anyMatch(
            later ->
                Ended.streamOf(later).equals(Ended.streamOf(skip))
                    && ReadKind.of(program, later) != null
                    && ReadKind.of(program, later) != ReadKind.SKIP);
  }

  private boolean isLoopOfReader(Call skip) {
    return program.isA(skip.receiverType(), "java.io.BufferedReader");
  }

  private static boolean isLoopOfDataInput(Call skip) {
    return skip.name().equals("skipBytes")
        && skip.method() != null
        && Program.isInJdk(skip.method());
  }

  /** InputStream's own skip reads until it has enough. */
  private boolean isInherited(Call skip) {
    MethodSymbol method = skip.method();
    MethodSymbol caller = body.method();
    Type stream = skip.isOnThis() && caller != null ? caller.owner.type : skip.receiverType();
    return method != null
        && stream != null
        && method.owner.getQualifiedName().contentEquals("java.io.InputStream")
        && program.sources().declares(stream.tsym);
  }

  /** Whether a stream calls InputStream's skip on itself, and no subclass replaces that. */
  boolean isOwnLoop(Call skip) {
    MethodSymbol method = skip.method();
    MethodSymbol caller = body.method();
    return method != null
        && caller != null
        && skip.isOnThis()
        && isInherited(skip)
        && program.dispatch().targets(method, caller.enclClass()).equals(List.of(method));
  }

  /** A buffer that is still empty passes a skip on to its file. */
  private boolean isOnFreshBuffer(Call skip) {
    VarSymbol stream = Nodes.variable(skip.receiver());
    if (stream == null
        || Nodes.isField(stream)
        || !program.sources().isAssignedOnlyInSight(stream)) {
      return false;
    }
    List<ExpressionTree> values = program.sources().definitions(stream).of(stream);
    if (values.size() != 1
        || body.parent(values.get(0)) == null
        || body.loopAround(skip.tree()) != null
        || !wrapsSeekingStream(values.get(0), skip)) {
      return false;
    }
    return body.calls().stream()
        .filter(call -> Nodes.namedIn(call.tree()).contains(stream))
        .findFirst()
        .filter(skip::equals)
        .isPresent();
  }

  private boolean wrapsSeekingStream(Tree stream, Call skip) {
    if (program.models().of(skip.method(), Nodes.type(stream)).has(Effect.SEEKS)) {
      return true;
    }
    return stream instanceof NewClassTree wrapper
        && !wrapper.getArguments().isEmpty()
        && program.model(Call.of(wrapper)).has(Effect.PASSES_THROUGH)
        && wrapsSeekingStream(wrapper.getArguments().get(0), skip);
  }
}
