package dev.ferror.checks.run;

import com.google.errorprone.VisitorState;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.settings.Options;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The analyses of one compilation under one settings file. Each runs once per body, however many
 * checks read its result.
 */
public final class Analyses {
  private final Map<Finder<?>, Pass<?>> passes = new HashMap<>();
  private final Program program;
  private final Coverage coverage;
  private final Survey survey;
  private final boolean wantsFixes;
  private @Nullable CompilationUnitTree file;

  Analyses(Context context, Options options) {
    program = new Program(context, options);
    coverage = new Coverage(context, program, program.options().isSet("ListSkipped"));
    survey = new Survey(program, coverage);
    wantsFixes = !isPlainBuild(context);
  }

  /** The bodies of a file that have one of the topics. */
  public List<Body> bodiesAbout(Set<Topic> topics, CompilationUnitTree current) {
    if (!current.equals(file)) {
      file = current;
      for (Pass<?> pass : passes.values()) {
        pass.forgetFile();
      }
      survey.take(coverage.turnTo(current));
    }
    return survey.bodiesAbout(topics);
  }

  /**
   * Does some work on a body of the file being checked. If it fails, the body counts as skipped.
   */
  public void contain(Body body, Runnable work) {
    coverage.contain(body, work);
  }

  /** The same for any declaration, in a file whose bodies no check has asked for. */
  public void contain(CompilationUnitTree current, Tree declaration, Runnable work) {
    coverage.contain(current, declaration, work);
  }

  /** The pass that runs a kind of finder, which is made when a check first asks for it. */
  @SuppressWarnings("unchecked") // Each pass is stored under its own finder.
  public <T, F extends Finder<T>> Pass<T> pass(Class<F> kind, Function<Program, F> create) {
    F finder = program.shared(kind, create);
    return (Pass<T>) passes.computeIfAbsent(finder, unused -> new Pass<>(coverage, finder));
  }

  public static Analyses of(VisitorState state) {
    return Configuration.of(state).analyses();
  }

  /** Working fixes out takes time, which a build that applies none should not spend. */
  public boolean wantsFixes() {
    return wantsFixes;
  }

  /** Whether Error Prone runs as javac's plugin, with nothing that could turn patching on. */
  private static boolean isPlainBuild(Context context) {
    String plugins = com.sun.tools.javac.util.Options.instance(context).get("-Xplugin:");
    return plugins != null && !plugins.contains("-XepPatch") && !plugins.contains("@");
  }

  public Program program() {
    return program;
  }
}
