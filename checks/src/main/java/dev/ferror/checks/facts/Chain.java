package dev.ferror.checks.facts;

import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a stream is made: a source, and the wrappers over it.
 *
 * @param root the call or variable at which the trace ends
 * @param type the most exact type that is known of the whole stream
 * @param wrappers the calls that wrap the root or give a view of it, innermost first
 * @param isPlain whether each wrapper reads and writes in full whenever the stream under it does
 */
public record Chain(
    Source source, Object root, @Nullable Type type, List<Call> wrappers, boolean isPlain) {

  static Chain of(Source source, Object root, @Nullable Type type) {
    return new Chain(source, root, type, List.of(), true);
  }

  /** The call that makes the root, if the trace ends at one. */
  public @Nullable Call rootCall() {
    return root instanceof Call call ? call : null;
  }

  /** The root's call and the wrappers, innermost first. */
  public Stream<Call> calls() {
    return Stream.concat(Stream.ofNullable(rootCall()), wrappers.stream());
  }

  /** Whether this is another chain, or that one inside more wrappers. */
  public boolean liesOn(Chain inner) {
    return root.equals(inner.root) && Collections.indexOfSubList(wrappers, inner.wrappers) == 0;
  }

  Chain under(List<Call> outer, @Nullable Type outerType, boolean arePlain) {
    // A loop or a recursion may wrap a stream again and again.
    List<Call> all = Stream.concat(wrappers.stream(), outer.stream()).distinct().toList();
    return new Chain(source, root, outerType, all, isPlain && arePlain);
  }

  Chain from(Source other) {
    return new Chain(other, root, type, wrappers, isPlain);
  }
}
