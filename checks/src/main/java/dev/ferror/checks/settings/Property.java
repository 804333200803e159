package dev.ferror.checks.settings;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code key = value} of a properties file. {@code java.util.Properties} would lose its line,
 * and the backslashes of a path such as {@code src\gen}.
 *
 * @param value null if the line is one word
 * @param swallowed a later line that looks like a setting but continues this one, or else 0
 */
record Property(int line, String key, @Nullable String value, int swallowed) {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(u\\p{XDigit}{4}|[\\\\:=#! ])");
  private static final Pattern COMMENT = Pattern.compile("\\s#(\\s.*)?$");
  private static final Pattern SETTING =
      Pattern.compile(
          "[\\w.-]+\\s*=.*|(check|option)\\.\\w+[\\s:].*|(version|models|baseline|exclude|min-priority|fail-on)[\\s:].*");
  private static final CharMatcher SPACE = CharMatcher.whitespace().or(CharMatcher.is('\uFEFF'));

  static List<Property> parse(String text) {
    List<Property> properties = new ArrayList<>();
    List<String> lines = text.lines().map(SPACE::trimFrom).toList();
    int next = 0;
    while (next < lines.size()) {
      int number = next + 1;
      StringBuilder line = new StringBuilder(lines.get(next++));
      if (line.isEmpty() || line.charAt(0) == '#' || line.charAt(0) == '!') {
        continue;
      }
      int swallowed = 0;
      while (isContinued(line)) {
        if (next < lines.size() && SETTING.matcher(lines.get(next)).matches()) {
          swallowed = next + 1;
        }
        line.setLength(line.length() - 1);
        line.append(next < lines.size() ? lines.get(next++) : "");
      }
      properties.add(of(number, COMMENT.matcher(line).replaceFirst(""), swallowed));
    }
    return properties;
  }

  private static boolean isContinued(CharSequence line) {
    int end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\\') {
      end--;
    }
    return (line.length() - end) % 2 == 1;
  }

  /** As for Java's own reader, white space may stand for the {@code =}. */
  private static Property of(int number, String line, int swallowed) {
    int end = CharMatcher.anyOf("=:").or(SPACE).indexIn(line);
    if (end < 0 || TextFile.isConflictMarker(line)) {
      return new Property(number, line, null, swallowed);
    }
    String value = SPACE.trimFrom(SPACE.trimFrom(line.substring(end)).replaceFirst("^[=:]", ""));
    return new Property(number, line.substring(0, end), unescape(unquote(value)), swallowed);
  }

  private static String unquote(String value) {
    return value.matches("\"[^\"]*\"|'[^']*'") ? value.substring(1, value.length() - 1) : value;
  }

  private static String unescape(String value) {
    return ESCAPE
        .matcher(value)
        .replaceAll(
            match -> {
              String code = match.group(1);
              return Matcher.quoteReplacement(
                  code.length() == 1
                      ? code
                      : Character.toString(Integer.parseInt(code.substring(1), 16)));
            });
  }

  /** The items of a value with commas. No path has quotes, so they are taken as delimiters. */
  static List<String> items(String value) {
    return Splitter.on(',')
        .trimResults(SPACE.or(CharMatcher.anyOf("\"'")))
        .omitEmptyStrings()
        .splitToList(value);
  }
}
