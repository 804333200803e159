package dev.ferror.checks.analysis.read;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Range;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a call that reads gives at the end of input. */
public enum ReadKind {
  /** -1 in place of a byte. */
  BYTE(Range.between(0, 255)),
  /** -1 in place of a char. */
  CHAR(Range.between(0, Character.MAX_VALUE)),
  /** -1 in place of a count. */
  COUNT(Range.between(0, Integer.MAX_VALUE)),
  /** Null in place of a line, or of an archive's entry. */
  LINE(Range.NON_NULL),
  /** A count of 0, from filling a buffer. */
  FILL(Range.between(0, Integer.MAX_VALUE)),
  /** A count of 0, from skipping. */
  SKIP(Range.between(0, Long.MAX_VALUE)),
  /** An EOFException. */
  THROWING(Range.ANY);

  private static final Map<Effect, ReadKind> BY_EFFECT =
      Map.of(
          Effect.READS_BYTE,
          BYTE,
          Effect.READS_CHAR,
          CHAR,
          Effect.READS_COUNT,
          COUNT,
          Effect.READS_LINE,
          LINE,
          Effect.READS_ENTRY,
          LINE,
          Effect.FILLS,
          FILL,
          Effect.SKIPS,
          SKIP,
          Effect.READS_OR_THROWS,
          THROWING);

  private final Range data;

  ReadKind(Range data) {
    this.data = data;
  }

  public static @Nullable ReadKind of(Program program, Call call) {
    ReadKind kind = of(program, call.method(), call.receiverType());
    if (kind != null
        && kind.isSingleValue()
        && program.shared(ThrowingReads.class, ThrowingReads::new).throwsAtEnd(call)) {
      return THROWING;
    }
    return kind != null || !OwnInterfaces.mayRead(call)
        ? kind
        : program.shared(OwnInterfaces.class, OwnInterfaces::new).kindOf(call);
  }

  public static @Nullable ReadKind of(
      Program program, @Nullable MethodSymbol method, @Nullable Type receiver) {
    if (method == null) {
      return null;
    }
    Model model = program.models().of(method, receiver);
    Effect effect = model.isEmpty() ? null : model.first(BY_EFFECT.keySet());
    if (effect != null) {
      return BY_EFFECT.get(effect);
    }
    if (!program.mayReturnEof(method)) {
      return null;
    }
    Type result = method.getReturnType();
    boolean isNumber = Nodes.hasTag(result, TypeTag.INT) || Nodes.hasTag(result, TypeTag.LONG);
    if (!isNumber && !program.isA(result, "java.lang.String")) {
      return null;
    }

    boolean takesBuffer =
        method.type.getParameterTypes().stream().anyMatch(type -> isBuffer(program, type));
    return !isNumber ? LINE : takesBuffer ? COUNT : BYTE;
  }

  public static boolean isBuffer(Program program, @Nullable Type type) {
    return Nodes.hasTag(type, TypeTag.ARRAY) || program.isA(type, "java.nio.Buffer");
  }

  /** What the call gives before the end of input. */
  public Range data() {
    return data;
  }

  public boolean isSingleValue() {
    return this == BYTE || this == CHAR;
  }

  public boolean givesCount() {
    return this == COUNT || this == FILL || this == SKIP;
  }

  /** Whether the end of input shows as a value that is no data. */
  public boolean hasEofValue() {
    return isSingleValue() || this == COUNT || this == LINE;
  }

  /** What the call gives at the end of input, tagged if that is no data. */
  public Value atEnd(Tree call) {
    if (!hasEofValue()) {
      return Value.constant(0);
    }
    return (this == LINE ? Value.NULL : Value.constant(-1)).tagged(new Eof(this, call));
  }
}
