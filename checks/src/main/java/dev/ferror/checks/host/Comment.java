package dev.ferror.checks.host;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where a comment lies in Java source. */
public record Comment(int start, int end) {
  /** The comments of some text that starts outside any comment or literal. */
  public static List<Comment> allIn(String text) {
    List<Comment> comments = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int start = at;
      if (text.startsWith("//", at)) {
        at = lineEnd(text, at);
        comments.add(new Comment(start, at));
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        at = close < 0 ? text.length() : close + 2;
        comments.add(new Comment(start, at));
      } else if (text.startsWith("\"\"\"", at)) {
        at = afterLiteral(text, at + 3, "\"\"\"", text.length());
      } else if (text.charAt(at) == '"' || text.charAt(at) == '\'') {
        at = afterLiteral(text, at + 1, text.substring(at, at + 1), lineEnd(text, at));
      } else {
        at++;
      }
    }
    return comments;
  }

  /** The text with spaces for its comments, so that offsets stay as they are. */
  public static String blankOut(String text) {
    char[] code = text.toCharArray();
    allIn(text).forEach(comment -> Arrays.fill(code, comment.start(), comment.end(), ' '));
    return new String(code);
  }

  private static int afterLiteral(String text, int from, String quote, int limit) {
    int at = from;
    while (at < limit && !text.startsWith(quote, at)) {
      at += text.charAt(at) == '\\' ? 2 : 1;
    }
    return Math.min(at + quote.length(), limit);
  }

  private static int lineEnd(String text, int from) {
    int end = CharMatcher.anyOf("\r\n").indexIn(text, from);
    return end < 0 ? text.length() : end;
  }
}
