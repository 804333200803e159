package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Knows when a stream can give less than it is asked for: by its origin, or from its own code. */
final class Shortfalls {
  private record Question(Body read, ReadKind kind) {}

  private final Program program;
  private final Reach reads;
  private final Reach mayWait;
  private final Summaries<Question, Shortfall> ofBodies = Summaries.shallow();
  private final Summaries<Body, Boolean> inMemory = Summaries.shallow();

  Shortfalls(Program program) {
    this.program = program;
    this.reads = Reads.withKind(program);
    this.mayWait =
        new Reach(
            program,
            call -> Reads.isOrIsLikeRead(program, call) || program.model(call).has(Effect.WAITS));
  }

  Shortfall of(Call read, ReadKind kind, Body caller) {
    return of(read, kind, () -> ofOwn(read, kind, caller));
  }

  /** The better of what the stream's origin shows and what the callee's code does. */
  Shortfall of(Call read, ReadKind kind, Supplier<Shortfall> ofCallee) {
    ExpressionTree stream = Reads.stream(program, read);
    Origin origin = Origin.of(program, stream);
    if (stream == null
        ? program.models().is(read.receiverType(), Effect.IN_MEMORY)
        : origin.isInMemory()) {
      return Shortfall.NEVER;
    }
    // A buffered stream skips no further than its buffer, whatever is under it.
    boolean isWhole =
        kind == ReadKind.SKIP
            ? seeks(read) || (loops(read) && origin.isFileOrMemory())
            : kind == ReadKind.FILL || origin.isFileOrMemory();
    Shortfall own = ofCallee.get();
    return isWhole && own == Shortfall.ANY_TIME ? Shortfall.AT_END : own;
  }

  /** Whether a skip moves a position, and leaves it to the next read to meet the end. */
  boolean seeks(Call skip) {
    return program.model(skip).has(Effect.SEEKS)
        || Origin.of(program, skip.receiver())
            .all(chain -> program.models().of(skip.method(), chain.type()).has(Effect.SEEKS));
  }

  /** Whether a skip of the JDK's goes on for as long as the stream under it moves. */
  boolean loops(Call skip) {
    return program.isA(skip.receiverType(), "java.io.BufferedReader")
        || (skip.name().equals("skipBytes")
            && skip.method() != null
            && Program.isInJdk(skip.method()));
  }

  /** What the code of the project's own stream shows; the worst for any other stream. */
  Shortfall ofOwn(Call read, ReadKind kind, Body caller) {
    MethodSymbol method = read.method();
    Set<TypeSymbol> classes = ownClasses(read, caller);
    if (method == null || classes.isEmpty()) {
      return Shortfall.ANY_TIME;
    }
    Shortfall worst = Shortfall.NEVER;
    for (TypeSymbol type : classes) {
      List<MethodSymbol> targets = program.dispatch().targets(method, type);
      worst = targets.isEmpty() ? Shortfall.ANY_TIME : worst;
      for (MethodSymbol target : targets) {
        Body body = program.sources().body(target);
        worst = worst.orWorse(body != null ? ofBody(body, kind) : ofInherited(target, type, kind));
      }
    }
    return worst;
  }

  /** The classes of this compilation that a call's stream has. Empty if it may have another. */
  private Set<TypeSymbol> ownClasses(Call read, Body caller) {
    List<@Nullable Type> types = new ArrayList<>();
    MethodSymbol around = caller.method();
    Type declared =
        read.receiver() == null && read.isOnThis() && around != null
            ? around.owner.type
            : read.receiverType();
    if (declared != null && program.sources().declares(declared.tsym)) {
      types.add(declared);
    } else if (!read.isOnThis()) {
      Origin.of(program, read.receiver()).chains().forEach(chain -> types.add(chain.type()));
    }
    Set<TypeSymbol> classes = new LinkedHashSet<>();
    for (Type type : types) {
      if (type == null || !program.sources().declares(type.tsym)) {
        return Set.of();
      }
      classes.add(type.tsym);
    }
    return classes;
  }

  /** InputStream's own bulk methods loop over the read that a subclass gives them. */
  private Shortfall ofInherited(MethodSymbol method, TypeSymbol stream, ReadKind kind) {
    if (!method.owner.getQualifiedName().contentEquals("java.io.InputStream")) {
      return Shortfall.ANY_TIME;
    }
    Shortfall worst = Shortfall.NEVER;
    for (TypeSymbol subclass : program.dispatch().family(stream)) {
      Body ranged = ownRead(subclass, 3);
      Body single = ownRead(subclass, 0);
      Shortfall one =
          ranged != null
              ? ofBody(ranged, ReadKind.COUNT)
              : single != null && staysInMemory(single) ? Shortfall.NEVER : Shortfall.AT_END;
      worst = worst.orWorse(one);
    }
    return kind == ReadKind.SKIP && worst == Shortfall.ANY_TIME ? Shortfall.AT_END : worst;
  }

  private @Nullable Body ownRead(TypeSymbol stream, int parameters) {
    for (Type type : program.types().closure(stream.type)) {
      for (Symbol member : type.tsym.members().getSymbols(one -> one.name.contentEquals("read"))) {
        if (member instanceof MethodSymbol read && read.getParameters().size() == parameters) {
          return program.sources().body(read);
        }
      }
    }
    return null;
  }

  /**
   * A stream whose read is {@code return inner.read(...)}, on its own type, is judged by the other
   * subclasses.
   */
  private Shortfall ofBody(Body body, ReadKind kind) {
    return Objects.requireNonNullElse(
        ofBodies.get(new Question(body, kind), unused -> judge(body, kind)), Shortfall.AT_END);
  }

  private Shortfall judge(Body body, ReadKind kind) {
    if (staysInMemory(body)) {
      return Shortfall.NEVER;
    }
    Set<Tree> reading = body.treesAround(reads::from);
    if (body.loops().stream()
        .anyMatch(loop -> kind == ReadKind.SKIP || (reading.contains(loop) && fills(loop)))) {
      return Shortfall.AT_END;
    }
    boolean passesOn = false;
    for (Call call : body.calls()) {
      ReadKind inner = ReadKind.of(program, call);
      passesOn |= inner != null && inner.givesCount();
      if (inner != null && inner.givesCount() && of(call, inner, body) == Shortfall.ANY_TIME) {
        return Shortfall.ANY_TIME;
      }
    }
    // With no stream under it, nothing makes it wait for data.
    return passesOn || kind == ReadKind.SKIP || !mayWait.from(body)
        ? Shortfall.AT_END
        : Shortfall.ANY_TIME;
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
    List<Body> helpers = program.dispatch().helpers(call);
    if (!helpers.isEmpty()) {
      return helpers.stream().allMatch(this::staysInMemory);
    }
    String from = method.packge().getQualifiedName().toString();
    return from.equals("java.lang")
        || from.equals("java.nio")
        || method.owner.name.contentEquals("Objects");
  }
}
