package dev.ferror.checks.analysis.write;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.facts.Callees;
import dev.ferror.checks.facts.Chain;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the writes to a channel whose count is dropped, while nothing asks what is left. */
public final class PartialWrites implements Finder<PartialWrite> {

  private final Program program;

  public PartialWrites(Program program) {
    this.program = program;
  }

  @Override
  public boolean appliesTo(Body body) {
    for (Call call : body.calls()) {
      if (mayFallShort(call) && !(body.parent(call.tree()) instanceof ReturnTree)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<PartialWrite> find(Body body) {
    CountTracker tracker = new CountTracker(program);
    program.interpreter(body, tracker, new Budget()).runFrom(this::mayFallShort, State.empty());
    List<PartialWrite> found = new ArrayList<>();
    for (Call call : body.calls()) {
      if (tracker.made.contains(call)
          && !tracker.noticed.contains(call)
          && !(isLeftToOthers(call, body) && !tracker.overwritten.contains(call))
          && !isWhole(Callees.of(program).behind(call), body)) {
        found.add(new PartialWrite(call, kind(Callees.of(program).behind(call))));
      }
    }
    return found;
  }

  private PartialWrite.Kind kind(Call write) {
    if (program.model(write).has(Effect.TRANSFERS)) {
      return PartialWrite.Kind.TRANSFER;
    }
    Origin origin = Origin.of(program, write.receiver());
    if (program.isA(write.receiverType(), "java.nio.channels.SelectableChannel")
        || origin.isFrom(Source.PEER)) {
      return PartialWrite.Kind.SOCKET;
    }
    if (!origin.isFileOrMemory()) {
      return PartialWrite.Kind.ANY_CHANNEL;
    }
    return write.arguments().size() == 2 ? PartialWrite.Kind.IN_PLACE : PartialWrite.Kind.FILE;
  }

  private boolean isWhole(Call write, Body body) {
    if (program.model(write).has(Effect.TRANSFERS) && comparesLengths(body)) {
      return true;
    }
    if (program.model(write).has(Effect.TRANSFERS)) {
      // transferFrom(Channels.newChannel(in), 0, Long.MAX_VALUE) reads a stream to its end.
      return write.name().equals("transferFrom")
          && Objects.equals(Nodes.constant(write.arguments().get(2)), Long.MAX_VALUE)
          && !program.isA(Nodes.type(write.arguments().get(0)), "java.nio.channels.FileChannel");
    }
    Origin origin = Origin.of(program, write.receiver());
    return origin.isInMemory()
        || origin.all(this::writesWhole)
        || isBlockingSocket(write.receiver(), origin, body)
        || isOwnWholeWrite(write);
  }

  private boolean writesWhole(Chain channel) {
    return program.models().is(channel.type(), Effect.WRITES_WHOLE)
        || channel.calls().anyMatch(made -> program.model(made).has(Effect.WRITES_WHOLE));
  }

  /** As in {@code if (source.length() != copy.length()) throw ...}. */
  private boolean comparesLengths(Body body) {
    Predicate<Tree> isLength =
        tree -> Call.is(tree, call -> program.model(call).has(Effect.FILE_LENGTH));
    return Nodes.any(
        body.code(),
        tree ->
            tree instanceof BinaryTree test
                && test.getKind() == Tree.Kind.NOT_EQUAL_TO
                && isLength.test(test.getLeftOperand())
                && isLength.test(test.getRightOperand()));
  }

  /** A socket that is opened here, and left in blocking mode, takes everything. */
  private boolean isBlockingSocket(@Nullable ExpressionTree channel, Origin origin, Body body) {
    VarSymbol variable = Nodes.variable(channel);
    return variable != null
        && origin.all(
            chain -> chain.calls().anyMatch(made -> program.model(made).has(Effect.REMOTE)))
        && callsInClass(variable, body)
            .noneMatch(
                call ->
                    call.name().equals("configureBlocking")
                        && !Objects.equals(Nodes.constant(call.arguments().get(0)), 1));
  }

  /** The project's own channel that loops, or that hands nothing on to another, is whole. */
  private boolean isOwnWholeWrite(Call write) {
    List<Body> bodies = program.dispatch().bodies(write);
    return !bodies.isEmpty()
        && bodies.stream()
            .allMatch(
                own ->
                    !own.loops().isEmpty() || own.calls().stream().noneMatch(this::mayFallShort));
  }

  /** Whether the buffer outlives the method, and other code of the class asks what it has left. */
  private boolean isLeftToOthers(Call write, Body body) {
    ExpressionTree argument = Callees.of(program).behind(write).arguments().get(0);
    if (!(Nodes.symbol(argument) instanceof VarSymbol buffer)) {
      return false;
    }
    Set<@Nullable Symbol> names = new HashSet<>();
    if (Nodes.isField(buffer)) {
      names.add(buffer);
    }
    program
        .sources()
        .definitions(buffer)
        .argumentsFor(buffer)
        .forEach(a -> names.add(Nodes.symbol(a)));
    return !names.isEmpty()
        && callsInClass(buffer, body)
            .anyMatch(
                call ->
                    call.receiver() != null
                        && CountTracker.asksProgress(program, call)
                        && names.contains(Nodes.symbol(call.receiver())));
  }

  private Stream<Call> callsInClass(VarSymbol variable, Body body) {
    List<Body> around = program.sources().bodiesAround(variable);
    return (around.isEmpty() ? List.of(body) : around)
        .stream().flatMap(one -> one.calls().stream());
  }

  private boolean mayFallShort(Call call) {
    return CountTracker.mayFallShort(program, call);
  }
}
