package dev.ferror.checks.flow;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an analysis adds to the interpreter. It tags values and adds facts to states; the
 * interpreter carries them along every path. Where a hook returns null, that path ends.
 */
public interface Analysis {
  /** Says how a call may end. Its receiver and arguments are the state's top operands. */
  void call(Call call, State state, Outcomes outcomes);

  /** Whether a path has nothing that this analysis is still following. */
  default boolean isIdle(State state) {
    return state.facts(Tag.class).isEmpty() && !state.hasTags();
  }

  /** A value is used. */
  default @Nullable State use(Use use, Tree where, Value value, State state) {
    return state;
  }

  /** A variable is about to be read. */
  default void named(Tree name, VarSymbol variable, State state) {}

  /** A local, or a field of {@code this}, was just assigned. */
  default State assigned(VarSymbol variable, Tree where, State state) {
    return state;
  }

  /**
   * An operator, cast, selection, array creation or for-each made the top operand from operands of
   * which at least one is tagged.
   */
  default State derived(Tree operation, List<Value> operands, State state) {
    return state;
  }

  /** A comparison of a tagged value came out as described. */
  default @Nullable State compared(Comparison comparison, State state) {
    return state;
  }

  /** A tagged value was found to be, or not to be, an instance of a type. */
  default @Nullable State typeTested(Value value, Type type, boolean matches, State state) {
    return state;
  }

  /** A field of another object was just read, and is the top operand. */
  default State selected(MemberSelectTree field, State state) {
    return state;
  }

  /** A path ends by throwing a class that does not resolve, so nobody knows where it goes on. */
  default void throwsUnresolved(State state) {}

  /** An exception enters a handler. */
  default State caught(TryTree statement, CatchTree handler, State state) {
    return state;
  }

  /**
   * Dead variables and operands were just dropped.
   *
   * @param unwinding whether an exception is on its way out
   */
  default State swept(State state, boolean unwinding) {
    return state;
  }
}
