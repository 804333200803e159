package dev.ferror.checks.analysis.read.counts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.program.Reach;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds {@code available()} or {@code ready()} taken for the end of a stream, or for its size. */
final class AvailableAsLength {
  private static final Pattern GIVES_SIZE = Pattern.compile("(get)?([cC]ontent)?[lL]ength");
  private static final Pattern READS = Pattern.compile("(read|skip|mark|copy|fill).*");

  private static final Set<String> FILES = Set.of("File", "Path");
  private static final Pattern UNPACKS =
      Pattern.compile("(?i)zip|inflat|compress|cipher|crypt|jar|archive|xz|lz|zst|url");

  private final Program program;
  private final Supplies supplies;
  private final AvailableAsEnd ends;

  AvailableAsLength(Program program, Supplies supplies, Reach reading) {
    this.program = program;
    this.supplies = supplies;
    this.ends = new AvailableAsEnd(program, reading);
  }

  BufferFinding.@Nullable Kind judge(Call ask, Body body) {
    if (!mayUnderstate(ask, body)) {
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

  /** A file, memory, and the project's own streams may well know how much they have left. */
  private boolean mayUnderstate(Call ask, Body body) {
    ExpressionTree stream = ask.receiver();
    MethodSymbol method = body.method();
    return stream != null
        && !ask.isOnThis()
        && ask.method() != null
        && Program.isInJdk(ask.method())
        && !supplies.isInMemory(stream, body)
        && !program.origins().isFileOrMemory(stream)
        && !program.origins().isClassPathResource(stream)
        && !isOpenedOnFileOrMemory(stream)
        && !liesOnOwnStream(stream)
        && (method == null || !program.models().of(method, null).has(Effect.AVAILABLE))
        && body.calls().stream().noneMatch(call -> program.model(call).has(Effect.WAITS));
  }

  /** As in {@code buffered(open(file))}: whatever the helpers are, unless one unpacks. */
  private boolean isOpenedOnFileOrMemory(ExpressionTree stream) {
    VarSymbol local = Nodes.variable(stream);
    List<ExpressionTree> values = program.sources().allValuesOf(local);
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                value ->
                    Nodes.any(value, this::isFileOrMemory)
                        && !Nodes.any(value, AvailableAsLength::unpacks));
  }

  private boolean isFileOrMemory(Tree tree) {
    Type type =
        Nodes.variable(tree) != null || tree instanceof NewClassTree ? Nodes.type(tree) : null;
    return type != null
        && type.tsym != null
        && (FILES.contains(type.tsym.name.toString())
            || program.models().is(type, Effect.IN_MEMORY));
  }

  private static boolean unpacks(Tree tree) {
    Symbol named = Nodes.symbol(tree);
    return named != null && !(named instanceof VarSymbol) && UNPACKS.matcher(named.name).find();
  }

  /** As in {@code new DataInputStream(new Slice(in, length))}. */
  private boolean liesOnOwnStream(ExpressionTree stream) {
    return ends.isMadeFrom(
        Nodes.variable(stream),
        type -> program.isCloseable(type) && program.sources().declares(type.tsym));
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
