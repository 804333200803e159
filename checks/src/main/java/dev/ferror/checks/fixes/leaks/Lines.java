package dev.ferror.checks.fixes.leaks;

import java.util.ArrayList;
import java.util.List;

/** New code, with its line breaks and changes of depth left open until it has a place. */
final class Lines {
  enum Mark {
    BREAK,
    /** A space, or a line break in code that gives each brace its own line. */
    GAP,
    DEEPER,
    SHALLOWER
  }

  /** Each is a {@link Mark} or a string. */
  private final List<Object> parts = new ArrayList<>();

  static Lines of(String text) {
    return new Lines().add(text);
  }

  Lines add(String text) {
    parts.add(text);
    return this;
  }

  Lines add(Lines more) {
    parts.addAll(more.parts);
    return this;
  }

  /** Starts a new line with some text. */
  Lines line(String text) {
    parts.add(Mark.BREAK);
    return add(text);
  }

  Lines line() {
    return line("");
  }

  /** Indents all the lines that follow, old and new, by one more level. */
  Lines deeper() {
    parts.add(Mark.DEEPER);
    return this;
  }

  Lines shallower() {
    parts.add(Mark.SHALLOWER);
    return this;
  }

  /** Adds an opening brace, and indents what follows. */
  Lines open() {
    parts.add(Mark.GAP);
    return add("{").deeper();
  }

  /** Ends a block on a new line. */
  Lines close() {
    return shallower().line("}");
  }

  /** The head of a catch or finally clause, to follow a closing brace. */
  static Lines clause(String head) {
    Lines clause = new Lines();
    clause.parts.add(Mark.GAP);
    return clause.add(head);
  }

  /** Adds an opening brace, these statements on lines of their own, and a closing brace. */
  Lines block(Lines statements) {
    return open().line().add(statements).close();
  }

  List<Object> parts() {
    return parts;
  }
}
