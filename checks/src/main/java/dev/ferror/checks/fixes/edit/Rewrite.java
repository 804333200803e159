package dev.ferror.checks.fixes.edit;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.common.collect.Range;
import com.google.common.collect.RangeSet;
import com.google.common.collect.TreeRangeSet;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects the edits of one fix, and keeps the comments of whatever they remove. */
public final class Rewrite {
  private static final Pattern LITERAL_OR_COMMENT =
      Pattern.compile(
          "\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'|(//[^\r\n]*+|/\\*.*?\\*/)",
          Pattern.DOTALL);

  /** A comment that would have nothing left to describe: {@code // Close the streams.} */
  private static final Pattern ONLY_SAYS_CLOSE =
      Pattern.compile(
          "(?i)/[/*]\\s*((and|now|then|finally|also|always|we|must|(don't forget|remember) to),?\\s+)*"
              + "(clos(e|es|ing)|clean ?up)(\\s+\\w+){0,4}[.!]*\\s*(\\*/)?");

  private final BodyText site;
  private final SourceText source;

  /** Takes the title and the imports. */
  public final SuggestedFix.Builder fix = SuggestedFix.builder();

  private final List<Layout.Edit> edits = new ArrayList<>();
  private final Set<Tree> braced = new HashSet<>();

  public Rewrite(BodyText site) {
    this.site = site;
    this.source = site.source;
  }

  public String typeName(Type type) {
    return TypeNames.of(type, fix, site.state);
  }

  /** The code of a statement, to go elsewhere too. */
  public NewCode copy(StatementTree statement) {
    String indent = source.indent(statement);
    List<String> lines = source.of(statement).lines().filter(line -> !line.isBlank()).toList();
    NewCode copy = NewCode.of(lines.get(0));
    for (String line : lines.subList(1, lines.size())) {
      copy.line(line.startsWith(indent) ? line.substring(indent.length()) : line.stripLeading());
    }
    return copy;
  }

  /** Replaces a stretch with code whose lines are indented like the line that a tree starts on. */
  public void replace(int start, int end, NewCode code, Tree like) {
    edits.add(new Layout.Edit(start, end, code, source.indent(like), 0));
  }

  /**
   * Puts a name in place of an expression, and drops the line breaks that only its length needed.
   */
  public void extract(Tree value, String name) {
    Tree statement = site.statementOf(value);
    int start = site.start(value);
    int end = site.end(value);
    String before = source.between(site.start(statement), start);
    String after = source.between(end, site.end(statement));
    if (source.onOneLine(before + name + after, statement) != null) {
      joinLines(site.start(statement), start);
      joinLines(end, site.end(statement));
    } else if (before.matches("(?s)[^/]*\\(\\s+")) {
      start = previousToken(start);
    } else if (after.matches("(?s)\\s+\\..*")) {
      end += after.indexOf('.');
    }
    replace(start, end, name);
  }

  /** Puts a statement on one line, and tells whether it fits there. */
  public boolean joinLines(StatementTree statement) {
    boolean fits = source.onOneLine(source.of(statement), statement) != null;
    if (fits) {
      joinLines(site.start(statement), site.end(statement));
    }
    return fits;
  }

  private void joinLines(int start, int end) {
    for (MatchResult gap :
        SourceText.LINE_BREAK.matcher(source.between(start, end)).results().toList()) {
      int from = start + gap.start();
      int to = start + gap.end();
      replace(from, to, SourceText.joint(source.between(from - 1, to + 1)));
    }
  }

  public void replace(Tree tree, String code) {
    replace(site.start(tree), site.end(tree), code);
  }

  public void replace(int start, int end, String code) {
    edits.add(new Layout.Edit(start, end, NewCode.of(code), "", 0));
  }

  /** Gives the method that a call runs another name. */
  public void rename(Call call, String name) {
    int end = site.end(((MethodInvocationTree) call.tree()).getMethodSelect());
    replace(end - call.name().length(), end, name);
  }

  public void insert(int position, NewCode code, Tree like) {
    replace(position, position, code, like);
  }

  /** Inserts code at the very start of a statement. */
  public void prefix(StatementTree statement, NewCode code) {
    brace(statement);
    insert(site.start(statement), code, statement);
  }

  /** Inserts code before a statement and the comments that lead up to it. */
  public void above(StatementTree statement, NewCode code) {
    brace(statement);
    insert(startWithComments(statement), code, statement);
  }

  public int startWithComments(StatementTree statement) {
    List<? extends StatementTree> siblings = site.blockOf(statement);
    int index = siblings.indexOf(statement);
    int position = site.start(statement);
    if (index > 0 && source.startsLine(statement)) {
      int gap = source.endWithComments(siblings.get(index - 1));
      position -= source.between(gap, position).stripLeading().length();
    }
    return position;
  }

  /** Inserts code after a statement and the comments on its line. */
  public void below(StatementTree statement, NewCode code) {
    brace(statement);
    insert(source.endWithComments(statement), code, statement);
  }

  /** Puts statements in a try block, which the given clauses follow. */
  public void wrap(StatementTree first, StatementTree last, NewCode before, NewCode clauses) {
    brace(first);
    int start = startWithComments(first);
    int end = source.endWithComments(last);
    NewCode opening = before.add("try").open().line();
    NewCode closing = new NewCode().close().add(clauses);
    edits.add(new Layout.Edit(start, start, opening, source.indent(first), -1));
    edits.add(new Layout.Edit(end, end, closing, source.indent(first), 1));
  }

  /** Makes room for more statements beside the lone body of an {@code if} or a loop. */
  private void brace(StatementTree statement) {
    if (site.blockOf(statement).equals(site.siblings(statement))) {
      return;
    }
    Tree top = present(site.parent(statement));
    if (!(top instanceof IfTree)) {
      addBraces(statement, null);
      return;
    }
    while (site.parent(top) instanceof IfTree outer && top.equals(outer.getElseStatement())) {
      top = outer;
    }
    // The branches of one if have braces all or none.
    for (Tree branch = top; branch != null; ) {
      if (branch instanceof IfTree test && !branch.equals(statement)) {
        addBraces(test.getThenStatement(), test.getElseStatement());
        branch = test.getElseStatement();
      } else {
        addBraces((StatementTree) branch, null);
        branch = null;
      }
    }
  }

  private void addBraces(StatementTree statement, @Nullable Tree otherwise) {
    if (statement instanceof BlockTree || !braced.add(statement)) {
      return;
    }
    int start = site.start(statement);
    int previous = previousToken(start);
    int end = source.endWithComments(statement);
    String indent = source.indentAt(previous);
    NewCode closing = new NewCode();
    if (source.startsLine(statement)) {
      require(!source.hasComment(source.lineStart(previous), start));
      edits.add(new Layout.Edit(previous, previous, new NewCode().open().shallower(), indent, -2));
      closing.line("}");
    } else {
      edits.add(new Layout.Edit(previous, start, new NewCode().open().line(), indent, -2));
      closing.close();
    }
    int next = end;
    if (otherwise != null) {
      String gap = source.between(next, site.start(otherwise));
      require(gap.stripLeading().startsWith("else"));
      next += gap.indexOf("else");
      closing.add(NewCode.clause(""));
    }
    edits.add(new Layout.Edit(end, next, closing, indent, 2));
  }

  /** Removes a statement, and its line if that leaves it empty. */
  public void remove(Tree statement) {
    remove(site.start(statement), site.end(statement), new NewCode(), statement);
  }

  /** Removes a close, with the empty lines above it and a comment that only announces it. */
  public void removeClose(StatementTree close) {
    int start = startWithComments(close);
    int end = source.endWithComments(close);
    if (!ONLY_SAYS_CLOSE.matcher(source.between(start, site.start(close))).matches()) {
      start = site.start(close);
    }
    if (!ONLY_SAYS_CLOSE.matcher(source.between(site.end(close), end).strip()).matches()) {
      end = site.end(close);
    }
    if (end == source.endWithComments(close)) {
      closeUpTo(start, close);
    }
    remove(start, end, new NewCode(), close);
  }

  /** Removes a stretch that starts and ends between tokens, and changes the depth there. */
  public void remove(int start, int end, NewCode depth, Tree like) {
    String rest = source.between(end, source.lineEnd(end));
    int next = end + rest.length() - rest.stripLeading().length();
    List<String> comments =
        commentsIn(start, end).stream()
            .filter(ONLY_SAYS_CLOSE.asMatchPredicate().negate())
            .toList();
    if (!comments.isEmpty()) {
      comments.forEach(depth::line);
      replace(previousToken(start), next, rest.isBlank() ? depth : depth.line(), like);
    } else if (!rest.isBlank()) {
      replace(start, next, depth, like);
    } else if (source.between(source.lineStart(start), start).isBlank()) {
      replace(endOfLineAbove(start), next, depth, like);
    } else {
      replace(previousToken(start), next, depth, like);
    }
  }

  public List<String> commentsIn(int start, int end) {
    return LITERAL_OR_COMMENT
        .matcher(source.between(start, end))
        .results()
        .map(part -> part.group(1))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Removes the empty lines directly above a position. */
  public void closeUpTo(int position, Tree like) {
    int previous = source.lineEnd(previousToken(position));
    if (previous < position && previous < endOfLineAbove(position)) {
      replace(previous, endOfLineAbove(position), new NewCode(), like);
    }
  }

  private int endOfLineAbove(int position) {
    int start = source.lineStart(position);
    return start - (source.between(Math.max(0, start - 2), start).equals("\r\n") ? 2 : 1);
  }

  /** The end of the code or comment that comes last before a position. */
  private int previousToken(int position) {
    int end = position;
    while (end > 0 && source.between(end - 1, end).isBlank()) {
      end--;
    }
    return end;
  }

  public SuggestedFix build(Tree near) {
    RangeSet<Integer> literals = TreeRangeSet.create();
    Nodes.forEach(
        site.body.code(),
        tree -> {
          if (tree.getKind() == Tree.Kind.STRING_LITERAL && source.isWritten(tree)) {
            literals.add(Range.open(site.start(tree), site.end(tree)));
          }
        });
    String unit = source.indentUnit(site.path(near));
    new Layout(source, unit, source.lineBreaks(site.body.code()), literals::contains)
        .apply(edits, fix);
    return fix.build();
  }
}
