package dev.ferror.checks.flow;

import com.sun.tools.javac.code.Symbol.VarSymbol;

/** The variable that holds the length of the array in another variable. */
public record ArrayLength(VarSymbol array) {
  static final Range RANGE = Range.between(0, Integer.MAX_VALUE);
}
