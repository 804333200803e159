package dev.ferror.checks.output;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.base.Strings;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.LineMap;
import dev.ferror.checks.host.Comment;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One name in a comment such as {@code // ferror:ignore ShortRead,UncheckedEof the reason}.
 *
 * @param name empty if the comment names nothing
 * @param line the comment's own line if code precedes it there, else the next line with code
 */
record IgnoreComment(CompilationUnitTree file, int offset, String name, long line) {
  static final String MARK = "ferror:ignore";

  private static final Pattern FORM =
      Pattern.compile("(?<=[\\s\\h/*])" + MARK + "\\b\\h*(\\w+(?:\\h*,\\h*[A-Z]\\w*)*)?");

  static List<IgnoreComment> allIn(CompilationUnitTree file, String text) {
    List<IgnoreComment> found = new ArrayList<>();
    if (!text.contains(MARK)) {
      return found;
    }
    String code = Comment.blankOut(text);
    for (Comment comment : Comment.allIn(text)) {
      Matcher form = FORM.matcher(text).region(comment.start(), comment.end());
      // Javadoc only talks about such comments.
      while (!text.startsWith("/**", comment.start()) && form.find()) {
        long line = lineOf(comment, code, file.getLineMap());
        for (String name :
            Splitter.on(',').trimResults().split(Strings.nullToEmpty(form.group(1)))) {
          found.add(new IgnoreComment(file, form.start(), name, line));
        }
      }
    }
    return found;
  }

  private static long lineOf(Comment comment, String code, LineMap lines) {
    long own = lines.getLineNumber(comment.start());
    int first = CharMatcher.whitespace().negate().indexIn(code, (int) lines.getStartPosition(own));
    return first < 0 ? own : lines.getLineNumber(first);
  }
}
