package dev.ferror.checks.host;

import com.google.common.base.CharMatcher;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCModifiers;
import com.sun.tools.javac.tree.TreeScanner;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a finding without its line number. No part is empty or has white space. Baselines and
 * SARIF store it, so the way that each part is made must not change.
 *
 * @param member the declaration around it, such as {@code a.b.Loader.load(File,int)}
 * @param code the start of the code that was reported, without comments, modifiers or a body
 * @param written the same with all that precedes its first brace, as older baselines hold it
 */
public record Fingerprint(String member, String code, String written) {
  private static final int MAX_CODE_POINTS = 100;

  /** The fingerprint of a finding at a tree, in a file that has this text. */
  public static Fingerprint of(JCTree at, Positions positions, CharSequence text) {
    // Trees that the parser repaired can have positions outside the text.
    int caret = Math.min(Math.max(at.getPreferredPosition(), 0), text.length());
    int start = at.getStartPosition() < 0 ? caret : Math.min(at.getStartPosition(), caret);
    int end = Math.min(positions.end(at), text.length());
    if (end <= caret) {
      int lineEnd = CharMatcher.anyOf("\r\n").indexIn(text, caret);
      end = lineEnd < 0 ? text.length() : lineEnd;
    }
    String reported = text.subSequence(start, end).toString();
    Trimmer trimmer = new Trimmer(reported, start, positions);
    trimmer.scan(at);
    return new Fingerprint(
        withoutSpace(new Enclosing(positions, caret).name()),
        head(new String(trimmer.code)),
        head(reported));
  }

  /** Whether a baseline's entry for this member has this finding's code. */
  public boolean hasCode(String stored) {
    return stored.equals(code) || stored.equals(written);
  }

  /**
   * Whether an older entry has this finding's code together with what is left out today, and may
   * since have changed: {@code privateReaderin;} or {@code while(more())skip();}.
   */
  public boolean hasCodeWithin(String stored) {
    String bare =
        stored
            .replaceAll("/\\*.*?\\*/", "")
            .replaceFirst("^(public|protected|private|static|final|transient|volatile)+", "");
    return bare.equals(code)
        || (code.matches("(while|for|if)\\(.*\\)|do|.*->") && bare.startsWith(code));
  }

  /** Whether a file's text still has an entry's code, however it is laid out. */
  public static boolean isCodeIn(String stored, String text) {
    return withoutSpace(text).contains(stored)
        || withoutSpace(Comment.blankOut(text))
            .replace("final", "")
            .contains(stored.replace("final", ""));
  }

  private static String head(String reported) {
    StringBuilder code = new StringBuilder();
    withoutSpace(reported)
        .codePoints()
        .takeWhile(c -> c != '{')
        .limit(MAX_CODE_POINTS)
        .forEach(code::appendCodePoint);
    return code.isEmpty() ? "-" : code.toString();
  }

  private static String withoutSpace(CharSequence text) {
    String rest = CharMatcher.whitespace().or(CharMatcher.javaIsoControl()).removeFrom(text);
    return rest.isEmpty() ? "-" : rest;
  }

  /** Blanks out what changes while the finding stays the same. */
  private static final class Trimmer extends TreeScanner {
    private final char[] code;
    private final int offset;
    private final Positions positions;

    Trimmer(String reported, int offset, Positions positions) {
      this.code = Comment.blankOut(reported).toCharArray();
      this.offset = offset;
      this.positions = positions;
    }

    @Override
    public void scan(@Nullable JCTree tree) {
      JCTree body = bodyOf(tree);
      if (body != null) {
        blank(body.getStartPosition(), Integer.MAX_VALUE);
      }
      if (tree instanceof JCModifiers modifiers) {
        blank(modifiers.getStartPosition(), positions.end(modifiers));
      } else if (!(tree instanceof JCTree.JCBlock)) {
        super.scan(tree);
      }
    }

    /** The part of a tree that may be written with braces or without. */
    private static @Nullable JCTree bodyOf(@Nullable JCTree tree) {
      return tree == null
          ? null
          : switch (tree.getTag()) {
            case WHILELOOP -> ((JCTree.JCWhileLoop) tree).body;
            case DOLOOP -> ((JCTree.JCDoWhileLoop) tree).body;
            case FORLOOP -> ((JCTree.JCForLoop) tree).body;
            case FOREACHLOOP -> ((JCTree.JCEnhancedForLoop) tree).body;
            case IF -> ((JCTree.JCIf) tree).thenpart;
            case LAMBDA -> ((JCTree.JCLambda) tree).body;
            default -> null;
          };
    }

    private void blank(int from, int to) {
      if (from >= offset && from < to && from - offset < code.length) {
        Arrays.fill(code, from - offset, Math.min(to - offset, code.length), ' ');
      }
    }
  }
}
