package dev.ferror.processor.analysis;

import static java.util.stream.Collectors.joining;

import dev.ferror.processor.model.Fallback;
import java.math.BigInteger;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses the text of a {@code @Fallback} as one Java literal, with a sign if it is a number. */
final class Literals {
  private static final String DIGITS = "[0-9](?:[0-9_]*[0-9])?";
  private static final String HEX = "[0-9a-f](?:[0-9a-f_]*[0-9a-f])?";
  private static final Pattern INTEGER =
      Pattern.compile(
          "(?:0x(?<hex>"
              + HEX
              + ")|0b(?<binary>[01](?:[01_]*[01])?)|0(?<octal>[0-7_]*[0-7])"
              + "|(?<decimal>0|[1-9](?:[0-9_]*[0-9])?))(?<long>l)?",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern FLOATING =
      Pattern.compile(
          ("(?:(?=.*[.efd])(?<decimal>D(?:\\.(?:D)?)?|\\.D)(?:e[+-]?D)?"
                  + "|0x(?<hex>H\\.?|(?:H)?\\.H)p[+-]?D)(?<suffix>[fd])?")
              .replace("D", DIGITS)
              .replace("H", HEX),
          Pattern.CASE_INSENSITIVE);
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:[0-3][0-7]{2}|[0-7]{1,2}|[btnfrs\"'\\\\])");

  /** Matches a doubled backslash too, whose second half starts no escape. */
  private static final Pattern UNICODE = Pattern.compile("\\\\(?:\\\\|u+(\\p{XDigit}{4}))");

  private Literals() {}

  /** Returns the literal, or nothing if the text is not one. */
  static Optional<Fallback.Constant> parse(String source) {
    String text = UNICODE.matcher(source).replaceAll(Literals::translate);
    if (text.equals("null")) {
      return Optional.of(new Fallback.Constant(null));
    }
    return Optional.ofNullable(value(text)).map(Fallback.Constant::new);
  }

  private static @Nullable Object value(String text) {
    if (text.equals("true") || text.equals("false")) {
      return Boolean.valueOf(text);
    }
    if (text.startsWith("\"")) {
      return unquote(text);
    }
    if (text.startsWith("'")) {
      String content = unquote(text);
      return content != null && content.length() == 1 ? content.charAt(0) : null;
    }
    boolean negative = text.startsWith("-");
    String number = negative || text.startsWith("+") ? text.substring(1).stripLeading() : text;
    Matcher integer = INTEGER.matcher(number);
    if (integer.matches()) {
      return integer(integer, negative);
    }
    Matcher floating = FLOATING.matcher(number);
    return floating.matches() ? floating(floating, negative) : null;
  }

  private static @Nullable Object integer(Matcher match, boolean negative) {
    int radix =
        match.group("hex") != null
            ? 16
            : match.group("binary") != null ? 2 : match.group("octal") != null ? 8 : 10;
    String digits =
        Stream.of("hex", "binary", "octal", "decimal")
            .map(match::group)
            .filter(Objects::nonNull)
            .collect(joining());
    BigInteger magnitude = new BigInteger(digits.replace("_", ""), radix);
    BigInteger value = negative ? magnitude.negate() : magnitude;
    int width = match.group("long") != null ? Long.SIZE : Integer.SIZE;
    // Only a decimal literal must leave the sign bit alone.
    if (radix == 10 ? value.bitLength() >= width : magnitude.bitLength() > width) {
      return null;
    }
    if (width == Long.SIZE) {
      return value.longValue();
    }
    return value.intValue();
  }

  private static @Nullable Object floating(Matcher match, boolean negative) {
    String text = (negative ? "-" : "") + match.group().replace("_", "");
    Number value;
    if ("f".equalsIgnoreCase(match.group("suffix"))) {
      value = Float.valueOf(text);
    } else {
      value = Double.valueOf(text);
    }
    String significand = match.group(match.group("hex") != null ? "hex" : "decimal");
    boolean underflow = value.doubleValue() == 0 && !significand.matches("[0_.]*");
    return underflow || Double.isInfinite(value.doubleValue()) ? null : value;
  }

  private static @Nullable String unquote(String text) {
    char quote = text.charAt(0);
    StringBuilder content = new StringBuilder();
    Matcher escape = ESCAPE.matcher(text);
    int at = 1;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == quote) {
        return at == text.length() - 1 ? content.toString() : null;
      } else if (c == '\\' && escape.region(at, text.length()).lookingAt()) {
        content.append(escape.group().translateEscapes());
        at = escape.end();
      } else if (c == '\\' || c == '\n' || c == '\r') {
        return null;
      } else {
        content.append(c);
        at++;
      }
    }
    return null;
  }

  private static String translate(MatchResult escape) {
    String hex = escape.group(1);
    return Matcher.quoteReplacement(
        hex == null ? escape.group() : Character.toString(Integer.parseInt(hex, 16)));
  }
}
