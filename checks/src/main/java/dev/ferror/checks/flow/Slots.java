package dev.ferror.checks.flow;

import com.sun.tools.javac.code.Symbol.VarSymbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers the variables of one run, so that states can keep them in small sorted arrays. */
final class Slots {
  private final Map<Object, Integer> numbers = new HashMap<>();
  private final List<Object> variables = new ArrayList<>();

  int of(Object variable) {
    Integer number = numbers.get(variable);
    if (number == null) {
      number = variables.size();
      numbers.put(variable, number);
      variables.add(variable);
    }
    return number;
  }

  Object variable(int slot) {
    return variables.get(slot);
  }

  /** What the variable may hold when nothing is known of it. */
  Range whole(int slot) {
    if (variable(slot) instanceof VarSymbol symbol) {
      return Range.of(symbol.type);
    }
    return variable(slot) instanceof ArrayLength ? ArrayLength.RANGE : Range.ANY;
  }
}
