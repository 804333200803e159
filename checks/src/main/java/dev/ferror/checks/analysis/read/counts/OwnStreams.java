package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.analysis.read.counts.Supplies.Shortfall;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Reach;
import dev.ferror.checks.program.Summaries;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Judges from their code when the project's own streams give less than they are asked for. */
final class OwnStreams {
  private static final int MAX_HOPS = 3;

  private final Program program;
  private final Supplies supplies;
  private final Summaries<Body, Boolean> inMemory = Summaries.shallow();
  private final Reach reads;
  private final Reach mayWait;

  OwnStreams(Program program, Supplies supplies) {
    this.program = program;
    this.supplies = supplies;
    this.reads = Reads.withKind(program);
    this.mayWait =
        new Reach(
            program,
            call -> Reads.isOrIsLikeRead(program, call) || program.model(call).has(Effect.WAITS));
  }

  Shortfall of(Call read, ReadKind kind) {
    return of(read, kind, 0);
  }

  private Shortfall of(Call read, ReadKind kind, int hops) {
    Type type = read.receiverType();
    List<MethodSymbol> targets = program.dispatch().targets(read);
    MethodSymbol method = read.method();
    Type actual = program.origins().ownClassOf(read.receiver());
    if (method != null && actual != null) {
      type = actual;
      targets = targets.isEmpty() ? program.dispatch().targets(method, actual.tsym) : targets;
    }
    Shortfall worst = targets.isEmpty() || type == null ? Shortfall.ANY_TIME : Shortfall.NEVER;
    for (MethodSymbol target : targets) {
      Body body = program.sources().body(target);
      Shortfall one = body != null ? ofBody(body, kind, hops) : ofInherited(target, type, kind);
      worst = one.compareTo(worst) > 0 ? one : worst;
    }
    return worst;
  }

  /** InputStream's own bulk methods loop over the read that a subclass gives them. */
  private Shortfall ofInherited(MethodSymbol method, @Nullable Type stream, ReadKind kind) {
    if (stream == null
        || !method.owner.name.contentEquals("InputStream")
        || !program.sources().declares(stream.tsym)) {
      return Shortfall.ANY_TIME;
    }
    return program.dispatch().family(stream.tsym).stream()
        .map(subclass -> ofInherited(subclass.type, kind))
        .max(Comparator.naturalOrder())
        .orElse(Shortfall.ANY_TIME);
  }

  private Shortfall ofInherited(Type stream, ReadKind kind) {
    Body ranged = ownRead(stream, 3);
    Body single = ownRead(stream, 0);
    if (ranged != null) {
      Shortfall own = ofBody(ranged, ReadKind.COUNT, 0);
      return kind == ReadKind.SKIP && own == Shortfall.ANY_TIME ? Shortfall.AT_END : own;
    }
    return single != null && staysInMemory(single) ? Shortfall.NEVER : Shortfall.AT_END;
  }

  private @Nullable Body ownRead(Type stream, int parameters) {
    for (Type type : program.types().closure(stream)) {
      for (Symbol member : type.tsym.members().getSymbols(one -> one.name.contentEquals("read"))) {
        if (member instanceof MethodSymbol read && read.getParameters().size() == parameters) {
          return program.sources().body(read);
        }
      }
    }
    return null;
  }

  private Shortfall ofBody(Body body, ReadKind kind, int hops) {
    if (staysInMemory(body)) {
      return Shortfall.NEVER;
    }
    MethodSymbol method = body.method();
    if (method != null && method.name.toString().endsWith("Fully")) {
      return Shortfall.AT_END;
    }
    Set<Tree> reading = body.treesAround(reads::from);
    if (body.loops().stream()
        .anyMatch(loop -> kind == ReadKind.SKIP || (reading.contains(loop) && fills(loop)))) {
      return Shortfall.AT_END;
    }
    boolean passesOn = false;
    for (Call call : body.calls()) {
      ReadKind inner = ReadKind.of(program, call);
      if (inner != null && inner.givesCount()) {
        passesOn = true;
        if (!isWhole(call, inner, hops)) {
          return Shortfall.ANY_TIME;
        }
      }
    }
    // With no stream under it, nothing makes it wait for data.
    return passesOn || kind == ReadKind.SKIP || !mayWait.from(body)
        ? Shortfall.AT_END
        : Shortfall.ANY_TIME;
  }

  /** Whether the read that an own stream passes a request on to falls short only at the end. */
  private boolean isWhole(Call inner, ReadKind kind, int hops) {
    if (kind == ReadKind.FILL
        || (kind == ReadKind.SKIP
            ? supplies.seeks(inner, inner.receiver())
            : program.origins().isFileOrMemory(inner.receiver()))) {
      return true;
    }
    Body own = program.sources().body(inner.method());
    if (hops >= MAX_HOPS) {
      // Only a decorator that names its own type leads this far, and its siblings speak for it.
      return own != null;
    }
    return (inner.isOnThis() && own != null)
        ? ofBody(own, kind, hops + 1) != Shortfall.ANY_TIME
        : of(inner, kind, hops + 1) != Shortfall.ANY_TIME;
  }

  /** A loop that counts towards a goal, and not one that tries again until it has anything. */
  private static boolean fills(StatementTree loop) {
    return Nodes.any(
        loop,
        tree ->
            tree instanceof CompoundAssignmentTree
                || (tree instanceof UnaryTree && Nodes.assignmentTarget(tree) != null));
  }

  /** Whether a body can only get its data from an array or a buffer. */
  private boolean staysInMemory(Body body) {
    return Boolean.TRUE.equals(
        inMemory.get(
            body,
            unused ->
                body.calls().stream()
                    .allMatch(
                        call ->
                            body.enclosing(call.tree(), ThrowTree.class::isInstance) != null
                                || staysInMemory(call))));
  }

  private boolean staysInMemory(Call call) {
    MethodSymbol method = call.method();
    if (method == null || program.model(call).has(Effect.WAITS)) {
      return false;
    }
    Body helper = program.sources().body(method);
    if (helper != null) {
      return staysInMemory(helper);
    }
    String from = method.packge().getQualifiedName().toString();
    return from.equals("java.lang")
        || from.equals("java.nio")
        || method.owner.name.contentEquals("Objects");
  }
}
