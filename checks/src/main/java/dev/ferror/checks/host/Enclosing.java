package dev.ferror.checks.host;

import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Kinds;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCModifiers;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeScanner;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The named classes, methods and fields around a position. */
public final class Enclosing extends TreeScanner {
  /** A declaration that can carry an annotation. */
  public record Declaration(String name, int start, JCModifiers modifiers) {}

  private final Positions positions;
  private final int offset;
  private final StringJoiner name = new StringJoiner(".");
  private @Nullable Declaration innermost;

  public Enclosing(Positions positions, int offset) {
    JCCompilationUnit unit = positions.unit();
    this.positions = positions;
    this.offset = offset;
    if (unit.getPackageName() != null) {
      name.add(unit.getPackageName().toString());
    }
    scan(unit.getTypeDecls());
  }

  /** A qualified name such as {@code a.b.Loader.load(File,int)}. */
  String name() {
    return name.toString();
  }

  public Optional<Declaration> annotatable() {
    return Optional.ofNullable(innermost);
  }

  @Override
  public void visitClassDef(JCClassDecl type) {
    if (!type.name.isEmpty() && holds(type)) {
      enter(type, type.name.toString(), type.mods, "");
    }
    // The class of a compact source file has no end position.
    if (holds(type) || positions.end(type) < 0) {
      super.visitClassDef(type);
    }
  }

  @Override
  public void visitMethodDef(JCMethodDecl method) {
    if (holds(method)) {
      String parameters =
          method.params.stream()
              .map(parameter -> String.valueOf(parameter.vartype))
              .collect(Collectors.joining(",", "(", ")"));
      boolean constructor = method.restype == null && innermost != null;
      enter(method, constructor ? "new" : method.name.toString(), method.mods, parameters);
      scan(method.body);
    }
  }

  @Override
  public void visitVarDef(JCVariableDecl variable) {
    boolean field = variable.sym != null && variable.sym.owner.kind == Kinds.Kind.TYP;
    if (field && (variable.mods.flags & Flags.RECORD) == 0 && holds(variable)) {
      enter(variable, variable.name.toString(), variable.mods, "");
    }
    scan(variable.init);
  }

  private void enter(JCTree tree, String simpleName, JCModifiers modifiers, String parameters) {
    name.add(simpleName + parameters);
    innermost = new Declaration(simpleName, tree.getStartPosition(), modifiers);
  }

  private boolean holds(JCTree tree) {
    int start = tree.getStartPosition();
    return 0 <= start && start <= offset && offset < positions.end(tree);
  }
}
