package dev.ferror.checks.report;

import com.google.errorprone.ErrorProneFlags;
import com.google.errorprone.VisitorState;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.JCDiagnostic;
import com.sun.tools.javac.util.Options;
import dev.ferror.checks.buffers.BufferFinding;
import dev.ferror.checks.buffers.BufferMistakes;
import dev.ferror.checks.buffers.UnboundedReads;
import dev.ferror.checks.eof.EofFinding;
import dev.ferror.checks.eof.EofMistakes;
import dev.ferror.checks.errors.SwallowedError;
import dev.ferror.checks.errors.SwallowedErrors;
import dev.ferror.checks.errors.UncheckedWrapper;
import dev.ferror.checks.errors.UncheckedWrappers;
import dev.ferror.checks.loops.EndlessLoop;
import dev.ferror.checks.loops.EndlessLoops;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.resources.Contracts;
import dev.ferror.checks.resources.Leak;
import dev.ferror.checks.resources.Leaks;

/**
 * The analyses of one compilation. Each runs once per body, however many checks read its result.
 */
public final class Analyses {
  public final Pass<Leak> leaks;
  public final Pass<EofFinding> eof;
  public final Pass<BufferFinding> buffers;
  public final Pass<EndlessLoop> loops;
  public final Pass<UncheckedWrapper> wrappers;
  public final Pass<SwallowedError> swallowed;
  public final Pass<UnboundedReads.Finding> unbounded;
  public final Contracts contracts;

  private final Program program;
  private final Coverage coverage;
  private final boolean wantsFixes;

  private Analyses(Context context, ErrorProneFlags flags) {
    program = new Program(context, flags.getListOrEmpty("Ferror:Models"));
    coverage = new Coverage(context, program.sources(), isSet(flags, "Ferror:ListSkipped"));
    wantsFixes = !isPlainBuild(context);
    Leaks leakFinder = new Leaks(program, isSet(flags, "Ferror:AnyCallMayThrow"));
    contracts = leakFinder.contracts();
    leaks = new Pass<>(coverage, leakFinder::appliesTo, leakFinder::find);
    EofMistakes eofFinder = new EofMistakes(program);
    eof = new Pass<>(coverage, eofFinder::appliesTo, eofFinder::find);
    BufferMistakes bufferFinder = new BufferMistakes(program);
    buffers = new Pass<>(coverage, bufferFinder::appliesTo, bufferFinder::find);
    EndlessLoops loopFinder = new EndlessLoops(program);
    loops = new Pass<>(coverage, loopFinder::appliesTo, loopFinder::find);
    UncheckedWrappers wrapperFinder = new UncheckedWrappers(program);
    wrappers = new Pass<>(coverage, wrapperFinder::appliesTo, wrapperFinder::find);
    SwallowedErrors errorFinder = new SwallowedErrors(program);
    swallowed = new Pass<>(coverage, errorFinder::appliesTo, errorFinder::find);
    UnboundedReads sizeFinder = new UnboundedReads(program);
    unbounded = new Pass<>(coverage, sizeFinder::appliesTo, sizeFinder::find);
  }

  public static Analyses of(VisitorState state) {
    Analyses analyses = state.context.get(Analyses.class);
    if (analyses == null) {
      analyses = new Analyses(state.context, state.errorProneOptions().getFlags());
      state.context.put(Analyses.class, analyses);
      for (String problem : analyses.program.models().problems()) {
        Coverage.tell(state.context, JCDiagnostic.DiagnosticType.ERROR, problem);
      }
    }
    return analyses;
  }

  /** Unlike Error Prone's own accessor, this does not throw on a value that is misspelt. */
  public static boolean isSet(ErrorProneFlags flags, String name) {
    return flags.get(name).filter(Boolean::parseBoolean).isPresent();
  }

  /** Working fixes out takes time, which a build that applies none should not spend. */
  public boolean wantsFixes() {
    return wantsFixes;
  }

  /** Whether Error Prone runs as javac's plugin, with nothing that could turn patching on. */
  private static boolean isPlainBuild(Context context) {
    String plugins = Options.instance(context).get("-Xplugin:");
    return plugins != null && !plugins.contains("-XepPatch") && !plugins.contains("@");
  }

  public Program program() {
    return program;
  }
}
