package dev.ferror.checks.fixes.leaks;

import java.util.ArrayList;
import java.util.List;

/** New code, with its line breaks and changes of depth left open until it has a place. */
final class Lines {
  enum Mark {
    BREAK,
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

  /** Adds an opening brace, these statements on lines of their own, and a closing brace. */
  Lines block(Lines statements) {
    return add(" {").deeper().line().add(statements).shallower().line("}");
  }

  List<Object> parts() {
    return parts;
  }
}
