package dev.ferror.cli.lombok;

import com.sun.tools.javac.parser.ParserFactory;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCMethodDecl;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeScanner;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.host.Positions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.tools.JavaFileObject;
import org.jspecify.annotations.Nullable;

/**
 * Expands the files of one compilation. What it adds has no end position, so it is never reported.
 */
public final class Lombok {
  private record Span(JavaFileObject file, int start, int end) {}

  private final Context context;
  private final List<Span> sneaky = new ArrayList<>();

  public Lombok(Context context) {
    this.context = context;
  }

  public void expand(JCCompilationUnit unit) {
    Marks marks = new Marks(unit);
    Set<JCTree> fields = new HashSet<>();
    new TreeScanner() {
      @Override
      public void visitClassDef(JCClassDecl type) {
        fields.addAll(type.defs);
        super.visitClassDef(type);
        if (!type.name.isEmpty()) {
          Shape shape = new Shape(type, marks);
          shape.applyModifiers();
          add(new Members(shape).source(), type);
          Builder.of(shape)
              .ifPresent(
                  builder -> {
                    builder.declared().ifPresent(declared -> add(builder.members(), declared));
                    add(builder.additionsToOwner(), type);
                  });
        }
      }

      @Override
      public void visitMethodDef(JCMethodDecl method) {
        if (marks.has(method.mods, "SneakyThrows")) {
          sneaky.add(
              new Span(unit.getSourceFile(), method.pos, Positions.of(unit, context).end(method)));
        }
        super.visitMethodDef(method);
      }

      @Override
      public void visitForeachLoop(JCTree.JCEnhancedForLoop loop) {
        inferType(loop.var, marks);
        super.visitForeachLoop(loop);
      }

      @Override
      public void visitVarDef(JCVariableDecl variable) {
        super.visitVarDef(variable);
        if (variable.init != null && !fields.contains(variable)) {
          inferType(variable, marks);
        }
      }
    }.scan(unit);
  }

  /** Whether a position is in a method that may throw what it does not declare. */
  public boolean throwsSneakily(@Nullable JavaFileObject file, long position) {
    return sneaky.stream()
        .anyMatch(
            span -> span.file().equals(file) && span.start() <= position && position < span.end());
  }

  /** The compiler infers a missing type at every source level, as it does for {@code var}. */
  private static void inferType(JCVariableDecl local, Marks marks) {
    if (local.vartype != null
        && (marks.names(local.vartype, "val") || marks.names(local.vartype, "var"))) {
      local.startPos = local.getStartPosition();
      local.vartype = null;
    }
  }

  private void add(String members, JCClassDecl type) {
    if (members.isEmpty()) {
      return;
    }
    String source = "class " + type.name + " {" + members + "}";
    JCCompilationUnit parsed =
        ParserFactory.instance(context)
            .newParser(
                source,
                /* keepDocComments= */ false,
                /* keepEndPos= */ false,
                /* keepLineMap= */ false)
            .parseCompilationUnit();
    new TreeScanner() {
      @Override
      public void scan(@Nullable JCTree tree) {
        if (tree != null) {
          tree.pos = type.pos;
          super.scan(tree);
        }
      }
    }.scan(parsed.defs);
    if (parsed.defs.head instanceof JCClassDecl generated) {
      type.defs = type.defs.prependList(generated.defs);
    }
  }
}
