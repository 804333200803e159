package dev.ferror.checks.report;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.DiagnosticSource;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.Log;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.program.Sources;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps the bodies of the file being checked, and count of those that could not be analysed. */
final class Coverage {
  private final Context context;
  private final Sources sources;
  private final boolean listSkipped;
  private final Set<Body> interpreted = new HashSet<>();
  private final Set<Body> skipped = new HashSet<>();
  private @Nullable CompilationUnitTree file;
  private List<Body> bodies = List.of();

  Coverage(Context context, Sources sources, boolean listSkipped) {
    this.sources = sources;
    this.context = context;
    this.listSkipped = listSkipped;
  }

  List<Body> bodies(CompilationUnitTree current) {
    if (!current.equals(file)) {
      file = current;
      interpreted.clear();
      skipped.clear();
      bodies = new ArrayList<>();
      for (Tree type : current.getTypeDecls()) {
        try {
          bodies.addAll(Body.allIn(type, sources::bodyOf));
        } catch (StackOverflowError tooDeep) {
          tellSkipped(current, type, "nested too deeply");
        }
      }
    }
    return bodies;
  }

  void interpreted(Body body) {
    Host host = Host.of(context);
    if (interpreted.add(body) && host != null) {
      host.interpreted();
    }
  }

  void skipped(CompilationUnitTree current, Body body, String reason) {
    interpreted(body);
    if (skipped.add(body)) {
      tellSkipped(current, body.declaration(), reason);
    }
  }

  private void tellSkipped(CompilationUnitTree current, Tree declaration, String reason) {
    Symbol symbol = Nodes.symbol(declaration);
    String name = symbol == null ? "a lambda or initializer" : symbol.toString();
    int line = (int) current.getLineMap().getLineNumber(((JCTree) declaration).pos);
    Host host = Host.of(context);
    if (host != null) {
      host.skipped(new SkippedMethod(current.getSourceFile().toUri(), line, name, reason));
    } else if (listSkipped) {
      String place = current.getSourceFile().getName() + ":" + line;
      tell(context, JCDiagnostic.DiagnosticType.NOTE, place + ": skipped " + name + ": " + reason);
    }
  }

  /** Prints a message that belongs to no source file. */
  static void tell(Context context, JCDiagnostic.DiagnosticType type, String text) {
    JCDiagnostic.Factory factory = JCDiagnostic.Factory.instance(context);
    Log.instance(context)
        .report(
            factory.create(
                type, DiagnosticSource.NO_SOURCE, null, "error.prone", "[Ferror] " + text));
  }
}
