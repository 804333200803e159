package dev.ferror.checks.analysis.read;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.tools.javac.code.Symbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;

/**
 * The fact that a stream has reached its end, where it stays.
 *
 * @param stream the variable or getter that names it, or {@link State#THIS}
 */
public record Ended(Object stream) implements Tag {
  /** In a helper: whichever stream its receiver reads. */
  static final Object OF_RECEIVER = "receiver's stream";

  /** Names the stream that a read is made on. */
  public static Object streamOf(Call call) {
    if (call.hasReceiver()) {
      return call.receiver() == null ? State.THIS : nameOf(call.receiver());
    }
    return call.arguments().isEmpty() ? call.tree() : nameOf(call.arguments().get(0));
  }

  public static Object nameOf(ExpressionTree expression) {
    ExpressionTree tree = Nodes.bare(expression);
    if (Nodes.isThis(tree)) {
      return State.THIS;
    }
    boolean isGetter = tree instanceof MethodInvocationTree call && call.getArguments().isEmpty();
    Symbol symbol = Nodes.symbol(isGetter ? ((MethodInvocationTree) tree).getMethodSelect() : tree);
    return symbol == null ? tree : symbol;
  }

  public static boolean holds(Object stream, State state) {
    boolean ofReceiver = stream.equals(State.THIS) || Nodes.isField(stream);
    return state.has(new Ended(stream)) || (ofReceiver && state.has(new Ended(OF_RECEIVER)));
  }

  /** One ended stream per path is enough, and keeps the paths few. */
  public static State record(Object stream, State state) {
    return holds(stream, state)
        ? state
        : state.without(Ended.class::isInstance).with(new Ended(stream));
  }
}
