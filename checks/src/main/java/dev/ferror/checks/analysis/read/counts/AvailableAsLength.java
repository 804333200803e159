package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds {@code available()} or {@code ready()} taken for the end of a stream, or for its size. */
final class AvailableAsLength {
  private static final Pattern GIVES_SIZE = Pattern.compile("(get)?([cC]ontent)?[lL]ength");
  private static final Pattern READS = Pattern.compile("(read|skip|mark|copy|fill).*");

  private final Program program;

  private final AvailableAsEnd ends;

  AvailableAsLength(Program program, Reach reading) {
    this.program = program;

    this.ends = new AvailableAsEnd(program, reading);
  }

  BufferFinding.@Nullable Kind judge(Call ask, Body body) {
    // A file's is what is left of it. Code that sleeps is waiting for more.
    if (!mayUnderstate(program, ask)
        || Origin.of(program, ask.receiver()).isFileOrMemory()
        || program.models().of(body.method(), null).has(Effect.AVAILABLE)
        || body.calls().stream().anyMatch(call -> program.model(call).has(Effect.WAITS))) {
      return null;
    }
    for (Tree amount : copies(ask, body)) {
      if (isSentAsSize(amount, ask, body)) {
        return BufferFinding.Kind.AVAILABLE_SENT_AS_SIZE;
      }
      if (ends.isTakenForEnd(amount, ask, body)) {
        return BufferFinding.Kind.AVAILABLE_TAKEN_FOR_END;
      }
    }
    return null;
  }

  /** Memory, an archive's entry and the project's own streams may well know how much is left. */
  static boolean mayUnderstate(Program program, Call ask) {
    Origin origin = Origin.of(program, ask.receiver());
    return !ask.isOnThis()
        && ask.method() != null
        && Program.isInJdk(ask.method())
        && !origin.isInMemory()
        && !origin.all(chain -> chain.calls().anyMatch(call -> knowsSize(program, call)));
  }

  private static boolean knowsSize(Program program, Call made) {
    Type type = made.resultType();
    return program.model(made).has(Effect.KNOWS_SIZE)
        || (made.isNew() && type != null && program.sources().declares(type.tsym));
  }

  /** The call, and the places that name a local which holds its result. */
  private List<Tree> copies(Call ask, Body body) {
    Tree parent = body.parent(ask.tree());
    List<Tree> copies =
        new ArrayList<>(List.of(parent instanceof AssignmentTree ? parent : ask.tree()));
    VarSymbol local =
        Nodes.variable(parent instanceof AssignmentTree set ? set.getVariable() : parent);
    if (local != null
        && program.sources().definitions(local).of(local).stream()
            .allMatch(value -> Call.is(value, call -> call.name().equals(ask.name())))) {
      copies.addAll(new BufferUses(program, body).mentions(local));
    }
    return copies;
  }

  private boolean isSentAsSize(Tree amount, Call ask, Body body) {
    Tree parent = body.parent(amount);
    if (parent instanceof TypeCastTree
        || (parent != null && Call.is(parent, AvailableAsLength::makesText))) {
      return isSentAsSize(parent, ask, body);
    }
    if (parent instanceof ReturnTree) {
      return isNamed(body, GIVES_SIZE);
    }
    Call call = parent == null ? null : Call.at(parent);
    // In a loop, it is the size of one chunk.
    if (call == null || !Nodes.isIntegral(Nodes.type(ask.tree())) || isPerChunk(ask, body)) {
      return false;
    }
    boolean travelsWithStream =
        call.arguments().stream().anyMatch(a -> Ended.nameOf(a).equals(Ended.streamOf(ask)))
            && call.method() != null
            && !READS.matcher(call.name()).matches()
            && !program.model(call).has(Effect.LOGS);
    return program.model(call).has(Effect.DECLARES_SIZE, call.arguments().indexOf(amount))
        || travelsWithStream
        || call.arguments().stream()
            .anyMatch(
                a ->
                    Nodes.constant(a) instanceof String header
                        && header.equalsIgnoreCase("Content-Length"));
  }

  private static boolean makesText(Call call) {
    return (call.name().equals("valueOf") || call.name().equals("toString")) && !call.hasReceiver();
  }

  private static boolean isPerChunk(Call ask, Body body) {
    Tree loop = body.loopAround(ask.tree());
    return loop != null && !Nodes.assignedIn(loop).contains(Nodes.variable(ask.receiver()));
  }

  static boolean isNamed(Body body, Pattern name) {
    MethodSymbol method = body.method();
    return method != null && name.matcher(method.name).matches();
  }
}
