package dev.ferror.checks.run;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.DiagnosticSource;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.Log;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Meter;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Nesting;
import dev.ferror.checks.host.SkippedMethod;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps count of the bodies that are analysed, and of those that could not be. */
final class Coverage {
  private final Context context;
  private final Program program;
  private final boolean listSkipped;
  private final Set<Body> interpreted = new HashSet<>();
  private final Set<Body> skipped = new HashSet<>();
  private @Nullable CompilationUnitTree file;

  Coverage(Context context, Program program, boolean listSkipped) {
    this.program = program;
    this.context = context;
    this.listSkipped = listSkipped;
  }

  /** Turns to another file, and gives its bodies. */
  List<Body> turnTo(CompilationUnitTree current) {
    file = current;
    interpreted.clear();
    skipped.clear();
    List<Body> bodies = new ArrayList<>();
    for (Tree type : current.getTypeDecls()) {
      String failure = failureOf(() -> bodies.addAll(Body.allIn(type, program.sources()::bodyOf)));
      if (failure != null) {
        tellSkipped(type, failure);
      }
    }
    return bodies;
  }

  /** Whether a body that needs interpreting may have it. */
  boolean admits(Body body) {
    if (Nesting.exceeds(body.code(), Nesting.MOST_CHECKED)) {
      skipped(body, Nesting.TOO_DEEP);
      return false;
    }
    interpreted(body);
    return true;
  }

  /** Whatever goes wrong in work on a method costs its findings, and never the user's build. */
  void contain(Body body, Runnable work) {
    String failure = failureOf(work);
    if (failure != null) {
      skipped(body, failure);
    }
  }

  void contain(CompilationUnitTree current, Tree declaration, Runnable work) {
    file = current;
    String failure =
        Nesting.exceeds(declaration, Nesting.MOST_CHECKED) ? Nesting.TOO_DEEP : failureOf(work);
    if (failure != null) {
      tellSkipped(declaration, failure);
    }
  }

  /** Answers one question within a budget of its own. Says why, if that did not work. */
  @Nullable String failureOf(Runnable work) {
    program.meter().reset();
    try {
      work.run();
      return null;
    } catch (Budget.ExceededException | Meter.ExhaustedException e) {
      return String.valueOf(e.getMessage());
    } catch (Symbol.CompletionFailure e) {
      return "a class that it needs is missing: " + e.sym;
    } catch (StackOverflowError e) {
      return "nested too deeply";
    } catch (RuntimeException | AssertionError | LinkageError e) {
      StackTraceElement[] trace = e.getStackTrace();
      return "internal error: " + e + (trace.length == 0 ? "" : " at " + trace[0]);
    }
  }

  private void interpreted(Body body) {
    Host host = Host.of(context);
    if (interpreted.add(body) && host != null) {
      host.interpreted();
    }
  }

  private void skipped(Body body, String reason) {
    interpreted(body);
    if (skipped.add(body)) {
      tellSkipped(body.declaration(), reason);
    }
  }

  private void tellSkipped(Tree declaration, String reason) {
    CompilationUnitTree current = Objects.requireNonNull(file);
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
