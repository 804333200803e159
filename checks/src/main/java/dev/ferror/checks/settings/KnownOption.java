package dev.ferror.checks.settings;

import com.google.errorprone.BugPattern;
import dev.ferror.checks.host.Priority;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Every option that the checks read. A new one goes here and in docs/settings.md. */
public enum KnownOption {
  ANY_CALL_MAY_THROW("AnyCallMayThrow", Kind.SWITCH),
  BROKEN_READ_CONTRACT("BrokenReadContract", Kind.SWITCH),
  LIST_SKIPPED("ListSkipped", Kind.SWITCH),
  MIN_PRIORITY("MinPriority", Kind.PRIORITY),
  MISSING_TIMEOUT("MissingTimeout", Kind.SWITCH),
  MODELS("Models", Kind.LIST),
  RELEASE_UNKNOWN("ReleaseUnknown", Kind.SWITCH),
  UNBOUNDED_READ("UnboundedRead", Kind.SWITCH),
  UNSAFE_FIXES("UnsafeFixes", Kind.SWITCH);

  /** What its value is. */
  enum Kind {
    SWITCH,
    LIST,
    PRIORITY
  }

  private final String key;
  private final Kind kind;

  KnownOption(String key, Kind kind) {
    this.key = key;
    this.kind = kind;
  }

  public String key() {
    return key;
  }

  /** Why an option with this name and value would have no effect, if it would have none. */
  static Optional<String> faultOf(String name, String value) {
    List<String> keys = new ArrayList<>();
    for (KnownOption option : values()) {
      if (option.key.equals(name)) {
        return option.faultOf(value);
      }
      keys.add(option.key);
    }
    // A check that is off by default is turned on by an option of its name.
    return isCheck(name) && Boolean.parseBoolean(value)
        ? Optional.empty()
        : Optional.of(
            "there is no option '" + name + "'; the options are " + String.join(", ", keys));
  }

  private Optional<String> faultOf(String value) {
    String expected =
        switch (kind) {
          case SWITCH -> value.matches("(?i)true|false") ? null : "true or false";
          case PRIORITY -> Priority.parse(value).isPresent() ? null : "high, medium or low";
          case LIST -> null;
        };
    return Optional.ofNullable(expected)
        .map(words -> "the option " + key + " is " + words + ", not '" + value + "'");
  }

  /** Looks for the check's class, since there is no list of the checks. */
  static boolean isCheck(String name) {
    try {
      return Class.forName("dev.ferror.checks." + name, false, KnownOption.class.getClassLoader())
          .isAnnotationPresent(BugPattern.class);
    } catch (ClassNotFoundException | LinkageError e) {
      return false;
    }
  }
}
