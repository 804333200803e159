package dev.ferror.checks.flow;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import org.jspecify.annotations.Nullable;

/** How a path got here, newest step first. It explains findings and never decides one. */
public final class Trail {
  /** What happened at a step. */
  public enum Event {
    START,
    TRUE,
    FALSE,
    THROWS,
    CAUGHT,
    JUMPS
  }

  private final @Nullable Trail previous;
  private final Event event;
  private final Tree tree;
  private final @Nullable Type exception;

  Trail(@Nullable Trail previous, Event event, Tree tree, @Nullable Type exception) {
    this.previous = previous;
    this.event = event;
    this.tree = tree;
    this.exception = exception;
  }

  /** A path of one step, on which a call throws. */
  public static Trail ofThrow(Tree call, Type exception) {
    return new Trail(null, Event.THROWS, call, exception);
  }

  public @Nullable Trail previous() {
    return previous;
  }

  public Event event() {
    return event;
  }

  /** The condition, call, catch or statement. For an implicit close, the resource. */
  public Tree tree() {
    return tree;
  }

  public @Nullable Type exception() {
    return exception;
  }

  /** The newest step of this kind. */
  public @Nullable Trail last(Event wanted) {
    Trail step = this;
    while (step != null && step.event != wanted) {
      step = step.previous;
    }
    return step;
  }
}
