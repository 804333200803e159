package dev.ferror.checks.differential;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Passes the operand of every narrowing cast, mask and compound assignment through {@link
 * ScriptedInput#narrowing}. After {@code byte b = (byte) c;} the probe waits for a use of {@code
 * b}, since a test of {@code c} can still come first.
 */
final class Probes extends TreeScanner<Void, Void> {
  private static final String PROBE = ScriptedInput.class.getName() + ".narrowing";
  private static final String TICK = ScriptedInput.class.getName() + ".tick();";

  private final CompilationUnitTree unit;
  private final SourcePositions positions;
  private final TreeMap<Long, String> insertions = new TreeMap<>();
  private final Set<String> narrowVariables = new HashSet<>();

  /** From each variable that holds a cast of another variable, to that one. */
  private final Map<String, String> narrowedFrom = new HashMap<>();

  private Probes(CompilationUnitTree unit, SourcePositions positions) {
    this.unit = unit;
    this.positions = positions;
  }

  static List<Source> insert(List<Source> sources) {
    Javac javac = new Javac(sources);
    List<Source> probed = new ArrayList<>();
    try {
      for (CompilationUnitTree unit : javac.task.parse()) {
        Source source = sources.get(probed.size());
        Probes probes = new Probes(unit, Trees.instance(javac.task).getSourcePositions());
        // Fields follow the method that uses them.
        probes.scan(unit, null);
        probes.insertions.clear();
        probes.scan(unit, null);
        StringBuilder text = new StringBuilder(source.text);
        probes.insertions.descendingMap().forEach((at, what) -> text.insert(at.intValue(), what));
        text.insert(text.indexOf(";") + 1, " import " + Job.class.getName() + ";");
        probed.add(source.withText(text.toString()));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return probed;
  }

  @Override
  public Void visitVariable(VariableTree tree, Void unused) {
    if (isNarrow(tree.getType())) {
      narrowVariables.add(tree.getName().toString());
    }
    if (!(tree.getInitializer() instanceof TypeCastTree cast && isNarrow(cast.getType()))) {
      return scan(tree.getInitializer(), null);
    }
    if (cast.getExpression() instanceof IdentifierTree from) {
      narrowedFrom.put(tree.getName().toString(), from.toString());
    } else {
      wrap(PROBE + "BeforeTest(", cast.getExpression(), ")");
    }
    return null;
  }

  @Override
  public Void visitIdentifier(IdentifierTree tree, Void unused) {
    String from = narrowedFrom.get(tree.toString());
    if (from != null) {
      wrap("(" + PROBE + "(" + from + ") < 0 ? 0 : ", tree, ")");
    }
    return null;
  }

  @Override
  public Void visitTypeCast(TypeCastTree tree, Void unused) {
    if (isNarrow(tree.getType())) {
      probe(tree.getExpression());
    }
    return super.visitTypeCast(tree, null);
  }

  @Override
  public Void visitBinary(BinaryTree tree, Void unused) {
    if (tree.getKind() == Tree.Kind.AND && tree.getRightOperand() instanceof LiteralTree) {
      probe(tree.getLeftOperand());
    } else if (tree.getKind() == Tree.Kind.AND && tree.getLeftOperand() instanceof LiteralTree) {
      probe(tree.getRightOperand());
    }
    return super.visitBinary(tree, null);
  }

  @Override
  public Void visitCompoundAssignment(CompoundAssignmentTree tree, Void unused) {
    if (narrowVariables.contains(tree.getVariable().toString().replaceFirst("\\[.*", ""))) {
      probe(tree.getExpression());
    }
    return super.visitCompoundAssignment(tree, null);
  }

  /** A loop can spin without a read, and so without an event, unless each block reports in. */
  @Override
  public Void visitBlock(BlockTree tree, Void unused) {
    insertions.put(positions.getStartPosition(unit, tree) + 1, TICK);
    return super.visitBlock(tree, null);
  }

  private static boolean isNarrow(Tree type) {
    return String.valueOf(type).matches("(byte|char|short)(\\[])?");
  }

  private void probe(ExpressionTree operand) {
    wrap(PROBE + "(", operand, ")");
  }

  private void wrap(String before, Tree tree, String after) {
    insertions.merge(positions.getStartPosition(unit, tree), before, String::concat);
    insertions.merge(positions.getEndPosition(unit, tree), after, String::concat);
  }
}
