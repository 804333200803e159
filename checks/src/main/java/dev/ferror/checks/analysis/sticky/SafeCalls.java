package dev.ferror.checks.analysis.sticky;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.ArrayLength;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows the calls of {@code ByteReader} and {@code ByteWriter} that cannot fail on a path. */
final class SafeCalls {
  /**
   * The fact that so many bytes, or that much room, are surely left.
   *
   * @param wrapper null while the state has only the one that it was made with
   */
  private record Spare(@Nullable VarSymbol wrapper, long bytes) implements Tag {}

  static final String READER = "dev.ferror.io.ByteReader";
  static final String WRITER = "dev.ferror.io.ByteWriter";

  private static final Pattern SAFE_IN_MEMORY =
      Pattern.compile(
          "atEnd|peek|size|flush|write(Byte|Bytes|Boolean|Short|Char|Int|Long|Float|Double)");

  private final Program program;
  private final Makers makers;
  private final Body body;

  SafeCalls(Program program, Makers makers, Body body) {
    this.program = program;
    this.makers = makers;
    this.body = body;
  }

  /** Notes what is known of the source or sink of a new wrapper. */
  State made(Call call, State state) {
    List<Call> factories = makers.factoriesRunBy(call);
    State after =
        !factories.isEmpty() && factories.stream().allMatch(this::isInMemory)
            ? state.with(Mark.IN_MEMORY)
            : state;
    VarSymbol array = isReadyMade(call) ? Nodes.variable(call.arguments().get(0)) : null;
    if (array == null || !Nodes.hasTag(array.type, TypeTag.ARRAY)) {
      return after;
    }
    // "if (data.length != 4 * count) throw ..." may be enough, though no range shows that.
    after = isLengthTested(array) ? after.with(Mark.UNCERTAIN) : after;
    long length = Math.max(state.get(new ArrayLength(array)).range().min(), lengthAsMade(array));
    return length > 0 ? after.with(new Spare(null, length)) : after;
  }

  private boolean isReadyMade(Call factory) {
    return makers.isFactory(factory)
        && factory.arguments().size() == 1
        && program.isAnyOf(factory.resultType(), List.of(READER, WRITER));
  }

  /** A writer on an array can run out of room, and a reader of a stream has no size. */
  private boolean isInMemory(Call factory) {
    if (!isReadyMade(factory)) {
      return false;
    }
    ExpressionTree end = factory.arguments().get(0);
    return program.isA(factory.resultType(), READER)
        ? isArrayOrBuffer(program, end)
        : program.isA(Nodes.type(end), "java.io.ByteArrayOutputStream");
  }

  static boolean isArrayOrBuffer(Program program, @Nullable Tree end) {
    return Nodes.hasTag(Nodes.type(end), TypeTag.ARRAY)
        || program.isA(Nodes.type(end), "java.nio.ByteBuffer");
  }

  private boolean isLengthTested(VarSymbol array) {
    return Nodes.any(
        body.code(),
        tree ->
            tree instanceof MemberSelectTree length
                && array.equals(Nodes.variable(length.getExpression()))
                && body.enclosing(length, SafeCalls::isTest) != null);
  }

  static boolean isTest(Tree tree) {
    return tree instanceof BinaryTree && Nodes.hasTag(Nodes.type(tree), TypeTag.BOOLEAN);
  }

  private long lengthAsMade(VarSymbol array) {
    return makers.onlyValueOf(array) instanceof NewArrayTree creation
            && creation.getDimensions().size() == 1
            && Nodes.constant(creation.getDimensions().get(0)) instanceof Integer length
        ? length
        : 0;
  }

  static boolean isSafeInMemory(CharSequence method) {
    return SAFE_IN_MEMORY.matcher(method).matches();
  }

  boolean includes(Call call, State state) {
    return (state.has(Mark.IN_MEMORY) && isSafeInMemory(call.name())) || left(call, state) >= 0;
  }

  /** Gives the outcomes of a call that does not fail. */
  void returns(Call call, State state, Value result, Outcomes outcomes) {
    VarSymbol wrapper = Nodes.variable(call.receiver());
    boolean peeks = call.name().equals("peek");
    boolean looksAhead =
        program.isA(call.receiverType(), READER) && (peeks || call.name().equals("atEnd"));
    if (looksAhead && wrapper != null) {
      State more = left(call, state) > 0 ? state : Failure.replacing(new Spare(wrapper, 1), state);
      outcomes.returns(more, peeks ? Value.of(Range.between(0, 255)) : Value.FALSE);
      outcomes.returns(forget(state), peeks ? Value.constant(-1) : Value.TRUE);
      return;
    }
    // Counting down in a loop would make a path for each round.
    long left = body.loopAround(call.tree()) == null ? left(call, state) : 0;
    State after = forget(state);
    for (Spare spare : state.facts(Spare.class)) {
      after = left > 0 ? after.with(new Spare(spare.wrapper(), left)) : after;
    }
    outcomes.returns(after, result);
  }

  /** Other code may move the wrapper on. */
  static State forget(State state) {
    return state.without(Spare.class::isInstance);
  }

  static State reassigned(VarSymbol wrapper, State state) {
    return state.without(fact -> fact instanceof Spare spare && wrapper.equals(spare.wrapper()));
  }

  /** What is surely left after a call, or a negative number if that may be less than nothing. */
  private static long left(Call call, State state) {
    Spare spare = Failure.only(Spare.class, state);
    return spare == null
            || (spare.wrapper() != null && !spare.wrapper().equals(Nodes.variable(call.receiver())))
        ? -1
        : spare.bytes() - mostBytes(call, state);
  }

  private static long mostBytes(Call call, State state) {
    return switch (call.name().replaceFirst("^(read(Unsigned)?|write)", "")) {
      case "atEnd", "peek" -> 0;
      case "Byte", "Boolean" -> Byte.BYTES;
      case "Short", "Char" -> Short.BYTES;
      case "Int", "Float" -> Integer.BYTES;
      case "Long", "Double" -> Long.BYTES;
      case "skip", "Bytes" -> {
        Range count = call.operand(state, 0).range();
        yield count.min() >= 0 ? count.max() : Long.MAX_VALUE;
      }
      default -> Long.MAX_VALUE;
    };
  }
}
