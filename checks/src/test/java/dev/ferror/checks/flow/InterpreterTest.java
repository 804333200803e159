package dev.ferror.checks.flow;

import static com.google.common.truth.Truth.assertThat;

import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.BasicJavacTask;
import com.sun.tools.javac.util.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Runs code under an analysis that only records what reaches {@code see(...)} and the exits. */
class InterpreterTest {
  private static Set<String> run(String statements) {
    String source =
        """
        import java.io.*;
        abstract class T {
          void run(int n, boolean flag, Object o, Closeable c) throws Exception { %s }
          abstract void see(long value);
          abstract void io() throws IOException;
        }
        """
            .replace("%s", statements);
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///T.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    null,
                    null,
                    new DiagnosticCollector<>(),
                    List.of("-proc:none", "--should-stop=ifError=FLOW"),
                    null,
                    List.of(file));
    Context context = ((BasicJavacTask) task).getContext();
    Tree type;
    try {
      type = task.parse().iterator().next().getTypeDecls().get(0);
      task.analyze();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Set<String> events = new LinkedHashSet<>();
    Analysis recorder =
        (call, state, outcomes) -> {
          if (call.name().equals("see")) {
            Range range = call.operand(state, 0).range();
            events.add(range.isConstant() ? "" + range.min() : range.min() + ".." + range.max());
          }
          outcomes.raisesDeclared(state);
          outcomes.returnsUnknown(state);
        };
    Body body =
        Body.allIn(type, Body::of).stream()
            .filter(b -> !b.isConstructor())
            .findFirst()
            .orElseThrow();
    for (Exit exit :
        new Interpreter(context, body, recorder, new Budget(), new Meter()).run(State.empty())) {
      events.add(exit.isThrow() ? exit.exception().tsym.name.toString() : "return");
    }
    return events;
  }

  @Test
  void evaluatesInJavasOrder() {
    assertThat(run("int i = 1; int j = i++ + i * 10; see(j); see(i -= 5); see((byte) 200);"))
        .containsExactly("21", "-3", "-56", "return");
  }

  @Test
  void aTestRefinesEveryCopy() {
    assertThat(run("int m = n; if (n > 0 && 9 >= n) see(m);")).containsExactly("1..9", "return");
  }

  @Test
  void remembersFlagsAndComparisons() {
    assertThat(run("int x = flag ? 1 : 2; if (flag) see(x);")).containsExactly("1", "return");
    assertThat(run("int m = o.hashCode(); if (n < m) { if (m <= n) see(1); }"))
        .containsExactly("return");
    assertThat(run("if (o == null && o instanceof String) see(1);")).containsExactly("return");
  }

  @Test
  void loopsReachAFixedPoint() {
    assertThat(run("int i = 0; while (i < 1000) i++; see(i >= 1000 ? 1 : 0);"))
        .containsExactly("1", "return");
    assertThat(run("for (;;) { n--; }")).isEmpty();
    assertThat(run("int i = 0; do { i = 5; } while (false); see(i);"))
        .containsExactly("5", "return");
  }

  @Test
  void labelsSelectTheirLoop() {
    assertThat(
            run(
                "a: for (;;) { for (;;) { if (flag) break a; else continue a; } } see(flag ? 1 : 0);"))
        .containsExactly("1", "return");
  }

  @Test
  void switchesFallThroughOnlyWithColons() {
    assertThat(
            run(
                "int x = 0; switch (1) { case 1: x++; default: x++; break; case 2: x = 9; } see(x);"))
        .containsExactly("2", "return");
    assertThat(run("int x = 0; switch (1) { case 1 -> x++; default -> x = 9; } see(x);"))
        .containsExactly("1", "return");
    assertThat(
            run(
                "see(10 + switch (n) { case 1, 2 -> n; default -> { try { io(); yield 3; } catch (IOException e) { yield 4; } } });"))
        .containsExactly("11", "12", "13", "14", "return");
  }

  @Test
  void exceptionsKeepTheirTypeThroughFinallyAndRethrow() {
    assertThat(run("try { try { io(); } finally { n++; } } catch (RuntimeException e) { see(1); }"))
        .containsExactly("IOException", "return");
    assertThat(run("try { io(); } catch (Exception e) { throw e; }"))
        .containsExactly("IOException", "return");
    assertThat(run("try { io(); } catch (EOFException e) { see(1); }"))
        .containsExactly("1", "IOException", "return");
  }

  @Test
  void finallySeesEachEntryAndCanReplaceTheExit() {
    assertThat(run("int x = 1; try { io(); x = 2; } finally { see(x); return; }"))
        .containsExactly("1", "2", "return");
  }

  @Test
  void aFailedCloseDoesNotReplaceAnException() {
    assertThat(run("try (c) { throw new InterruptedException(); }"))
        .containsExactly("InterruptedException");
    assertThat(run("try (c) { return; }")).containsExactly("IOException", "return");
  }

  @Test
  void lambdasAndClassesAreNotRun() {
    assertThat(run("Runnable r = () -> see(1); class L { void m() { see(2); } }"))
        .containsExactly("return");
  }

  @Test
  void erroneousTreesAreUnknown() {
    assertThat(
            run(
                "Missing m = missing(nope.x[3]); m.y++; try (Gone g = new Gone()) { break; } catch (Lost e) {} "))
        .doesNotContain("1");
    assertThat(run("int x = missing(); see(x);"))
        .containsExactly("-2147483648..2147483647", "return");
  }
}
