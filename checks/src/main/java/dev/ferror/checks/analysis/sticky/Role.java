package dev.ferror.checks.analysis.sticky;

import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Value;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a value has to do with the followed state. */
enum Role implements Tag {
  WRAPPER,
  /** A lambda, object or stream that will use the wrapper when it runs. */
  LAZY,
  /** What a failed wrapper gave. */
  FALLBACK,
  /** Made from a fallback, or holding one. */
  DERIVED,
  /** Made from an empty fallback, and empty too. */
  EMPTY,
  /** The result of {@code error()} after a failure. */
  SOME_ERROR,
  NO_ERROR;

  static boolean isTainted(Value value) {
    return taints(value.tag());
  }

  static boolean taints(@Nullable Tag tag) {
    return tag == FALLBACK || tag == DERIVED || tag == EMPTY;
  }

  /** Whether any argument of a call, or its receiver, passes a test. */
  static boolean anyOperand(Call call, State state, Predicate<Value> test) {
    return test.test(call.operand(state, Call.RECEIVER)) || anyArgument(call, state, test);
  }

  static boolean anyArgument(Call call, State state, Predicate<Value> test) {
    return IntStream.range(0, call.arguments().size())
        .anyMatch(position -> test.test(call.operand(state, position)));
  }

  boolean isOn(Value value) {
    return value.tag() == this;
  }
}
