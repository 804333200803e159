package dev.ferror.checks.analysis.read.loops;

import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import java.util.HashSet;
import java.util.Set;

/** The variable for a getter, such as a buffer's position, that only other calls can change. */
record Progress(Object owner, String getter) {
  static void ask(Call call, State state, Outcomes outcomes) {
    State named = state.load(new Progress(Ended.streamOf(call), call.name()));
    outcomes.returns(named.pop(1), named.top());
  }

  /** Forgets the answers that a call may change. */
  static State forget(Call call, State state) {
    Set<Object> touched = new HashSet<>();
    touched.add(Ended.streamOf(call));
    call.arguments().forEach(argument -> touched.add(Ended.nameOf(argument)));
    return state.forget(
        key ->
            key instanceof Progress progress
                && !progress.isOfString()
                && (touched.contains(progress.owner)
                    || progress.growsThroughWrappers()
                    || (call.isOnThis() && Nodes.isField(progress.owner))));
  }

  private boolean isOfString() {
    return owner instanceof VarSymbol variable && variable.type.tsym.name.contentEquals("String");
  }

  private boolean growsThroughWrappers() {
    return getter.equals("size") || getter.equals("length");
  }
}
