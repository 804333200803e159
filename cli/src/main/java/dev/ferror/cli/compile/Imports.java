package dev.ferror.cli.compile;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.host.Positions;
import dev.ferror.cli.source.Edit;
import dev.ferror.cli.source.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Adds and removes single imports. Error Prone's own way would reorder all the others. */
record Imports(Positions positions, Source source) {
  /** Statements come as Error Prone spells them: {@code import a.B}, with no semicolon. */
  List<Edit> edits(Collection<String> toAdd, Collection<String> toRemove) {
    List<? extends ImportTree> existing = ((CompilationUnitTree) positions.unit()).getImports();
    List<Edit> edits = new ArrayList<>();
    for (String statement : toAdd) {
      String onDemand = statement.substring(0, statement.lastIndexOf('.') + 1) + "*";
      if (existing.stream()
          .map(Imports::spelling)
          .noneMatch(other -> other.equals(statement) || other.equals(onDemand))) {
        edits.addAll(add(statement, existing));
      }
    }
    for (ImportTree tree : existing) {
      if (toRemove.contains(spelling(tree)) && !toAdd.contains(spelling(tree))) {
        int end = end(tree);
        edits.add(new Edit(start(tree), source.text().startsWith("\n", end) ? end + 1 : end, ""));
      }
    }
    return edits;
  }

  private List<Edit> add(String statement, List<? extends ImportTree> existing) {
    if (existing.isEmpty()) {
      if (positions.unit().getPackage() == null) {
        return List.of(Edit.insert(0, statement + ";\n"), Edit.insert(0, "\n"));
      }
      int offset = after(positions.unit().getPackage());
      return List.of(Edit.insert(offset, "\n"), Edit.insert(offset, "\n" + statement + ";"));
    }
    // Its neighbour is the import that it has most in common with, whatever the file's grouping.
    ImportTree neighbour = existing.get(0);
    for (ImportTree tree : existing) {
      int closer = shared(tree, statement) - shared(neighbour, statement);
      if (closer > 0 || (closer == 0 && spelling(tree).compareTo(statement) < 0)) {
        neighbour = tree;
      }
    }
    boolean startsGroup =
        !root(spelling(neighbour)).equals(root(statement)) && groupsByRoot(existing);
    if (spelling(neighbour).compareTo(statement) < 0) {
      Edit line = Edit.insert(after(neighbour), "\n" + statement + ";");
      return startsGroup ? List.of(Edit.insert(after(neighbour), "\n"), line) : List.of(line);
    }
    int offset = start(neighbour);
    Edit line = Edit.insert(offset, statement + ";\n");
    if (startsGroup && offset > 0 && source.text().charAt(offset - 1) == '\n') {
      // At one offset the blank line would come first, so the import goes on the line above.
      line = Edit.insert(offset - 1, "\n" + statement + ";");
    }
    return startsGroup && (offset == 0 || line.start() < offset)
        ? List.of(line, Edit.insert(offset, "\n"))
        : List.of(line);
  }

  /** Whether a blank line parts the imports wherever their first name changes. */
  private boolean groupsByRoot(List<? extends ImportTree> imports) {
    for (int i = 1; i < imports.size(); i++) {
      ImportTree above = imports.get(i - 1);
      ImportTree below = imports.get(i);
      if (!below.isStatic()
          && !root(spelling(above)).equals(root(spelling(below)))
          && !source.text().substring(end(above), start(below)).matches("(?s).*\\n\\s*\\n.*")) {
        return false;
      }
    }
    return true;
  }

  private static String root(String statement) {
    return statement.replaceFirst("\\..*", "");
  }

  /** The end of a statement, past a line comment that belongs to it. */
  private int after(Tree tree) {
    int end = end(tree);
    String rest = source.text().substring(end, source.lineEnd(end)).strip();
    return rest.isEmpty() || rest.startsWith("//") ? source.lineEnd(end) : end;
  }

  private static int shared(ImportTree tree, String statement) {
    String other = spelling(tree);
    int length = 0;
    while (length < Math.min(other.length(), statement.length())
        && other.charAt(length) == statement.charAt(length)) {
      length++;
    }
    return length;
  }

  private static String spelling(ImportTree tree) {
    return (tree.isStatic() ? "import static " : "import ") + tree.getQualifiedIdentifier();
  }

  private static int start(Tree tree) {
    return ((JCTree) tree).getStartPosition();
  }

  private int end(Tree tree) {
    return Math.max(start(tree), positions.end(tree));
  }
}
