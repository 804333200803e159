package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/**
 * One way out of a statement other than reaching its end. After a return or yield the result is the
 * top operand.
 *
 * @param target the statement or switch that a break, continue or yield leaves
 * @param exception the type that is thrown
 */
public record Exit(Kind kind, @Nullable Tree target, @Nullable Type exception, State state) {
  /** How control leaves. */
  public enum Kind {
    RETURN,
    THROW,
    BREAK,
    CONTINUE,
    YIELD
  }

  public boolean isThrow() {
    return kind == Kind.THROW;
  }

  public Exit in(State newState) {
    return new Exit(kind, target, exception, newState);
  }
}
