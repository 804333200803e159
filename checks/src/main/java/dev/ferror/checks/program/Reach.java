package dev.ferror.checks.program;

import com.sun.tools.javac.code.Symbol.MethodSymbol;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Whether a body makes a certain kind of call, itself or through helpers in this compilation. */
public final class Reach {
  private static final int MAX_HOPS = 4;

  private final Program program;
  private final Predicate<Call> wanted;
  private final List<Map<MethodSymbol, Boolean>> byHops = new ArrayList<>();

  public Reach(Program program, Predicate<Call> wanted) {
    this.program = program;
    this.wanted = wanted;
    for (int hops = 0; hops <= MAX_HOPS; hops++) {
      byHops.add(new HashMap<>());
    }
  }

  public boolean from(Call call) {
    return from(call, MAX_HOPS);
  }

  public boolean from(Body body) {
    return from(body, MAX_HOPS);
  }

  private boolean from(Body body, int hops) {
    for (Call call : body.calls()) {
      if (from(call, hops)) {
        return true;
      }
    }
    return false;
  }

  private boolean from(Call call, int hops) {
    if (wanted.test(call)) {
      return true;
    }
    MethodSymbol method = call.method();
    if (hops == 0 || method == null) {
      return false;
    }
    Boolean known = byHops.get(hops).get(method);
    if (known == null) {
      Body helper = program.sources().body(method);
      known = helper != null && from(helper, hops - 1);
      byHops.get(hops).put(method, known);
    }
    return known;
  }
}
