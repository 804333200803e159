package dev.ferror.checks.facts;

import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.program.Program;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Whether a body makes a certain kind of call, itself or through helpers in this compilation. */
public final class Reach {
  private static final int MAX_HOPS = 4;
  private static final int TOO_FAR = MAX_HOPS + 1;

  /** Keeps the search within the stack on very long chains of helpers. */
  private static final int MAX_DEPTH = 64;

  private final Program program;
  private final Predicate<Call> wanted;

  /** For each body, the number of helpers between it and such a call. */
  private final Map<Body, Integer> distances = new HashMap<>();

  public Reach(Program program, Predicate<Call> wanted) {
    this.program = program;
    this.wanted = wanted;
  }

  public boolean from(Call call) {
    if (wanted.test(call)) {
      return true;
    }
    return distance(call, 0) < MAX_HOPS;
  }

  public boolean from(Body body) {
    return distance(body, 0) < TOO_FAR;
  }

  private int distance(Call call, int depth) {
    int least = TOO_FAR;
    for (Body helper : program.dispatch().helpers(call)) {
      least = Math.min(least, distance(helper, depth));
    }
    return least;
  }

  private int distance(Body body, int depth) {
    Integer known = distances.get(body);
    if (known != null) {
      return known;
    }
    // What is known so far is stored, so that recursion ends and still sees direct calls.
    int least = TOO_FAR;
    for (Call call : body.calls()) {
      least = wanted.test(call) ? 0 : least;
    }
    distances.put(body, least);
    for (int i = 0; i < body.calls().size() && least > 1 && depth < MAX_DEPTH; i++) {
      least = Math.min(least, 1 + distance(body.calls().get(i), depth + 1));
    }
    distances.put(body, least);
    return least;
  }
}
