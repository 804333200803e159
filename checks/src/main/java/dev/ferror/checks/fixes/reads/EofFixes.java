package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.google.errorprone.VisitorState;
import com.google.errorprone.fixes.SuggestedFix;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.eof.EofFinding;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Chooses the fix for a mistake with the end of input. */
public final class EofFixes {
  private static final Set<Mistake.Kind> USES_AS_DATA =
      Set.of(
          Mistake.Kind.CAST,
          Mistake.Kind.MASK,
          Mistake.Kind.COMPOUND_ASSIGNMENT,
          Mistake.Kind.NARROWING_HELPER,
          Mistake.Kind.ARITHMETIC,
          Mistake.Kind.INDEX,
          Mistake.Kind.LENGTH,
          Mistake.Kind.ARGUMENT,
          Mistake.Kind.DEREFERENCE);

  private final ReadSite site;
  private final List<Narrowing> narrowings = new ArrayList<>();
  private final List<Mistake> mistakes;

  private EofFixes(List<Mistake> all, ReadSite site) {
    this.site = site;
    this.mistakes = all.stream().filter(m -> USES_AS_DATA.contains(m.kind())).distinct().toList();
    mistakes.forEach(m -> Optional.ofNullable(Narrowing.of(m, site)).ifPresent(narrowings::add));
  }

  /** Mends the finding, and the other places that it stands for. */
  public static Optional<Repair> of(
      EofFinding found, Program program, Body body, VisitorState state) {
    EofFixes fixes = new EofFixes(found.allInBody(), new ReadSite(program, body, state));
    Mistake reported = found.mistake();
    if (reported.kind() == Mistake.Kind.SIGNED_RESULT) {
      List<Mistake> results =
          found.allInBody().stream().filter(other -> other.kind() == reported.kind()).toList();
      return Repairs.join(reported, results, fixes::mendResult);
    }
    List<Mistake> places =
        fixes.mistakes.stream()
            .filter(other -> other.kind().narrows() == reported.kind().narrows())
            .filter(other -> streamOf(other).equals(streamOf(reported)))
            .toList();
    return Repairs.join(reported, places, fixes::mend);
  }

  private static Object streamOf(Mistake mistake) {
    Tree origin = mistake.source().origin();
    Call read = origin == null ? null : Call.at(origin);
    return read == null ? mistake.source() : Ended.streamOf(read);
  }

  private Repair mend(Mistake mistake) {
    require(mistakes.contains(mistake));
    return keepInt(mistake)
        .orElseGet(
            () ->
                new StopAtEnd(site, mistakes.stream().filter(m -> keepInt(m).isEmpty()).toList())
                    .mend(mistake));
  }

  private Optional<Repair> keepInt(Mistake mistake) {
    return Optional.ofNullable(Narrowing.of(mistake, site))
        .flatMap(narrowing -> KeepInt.of(narrowing, narrowings, site));
  }

  /** A signed byte that was cast from another read needs no mask: it needs that read's int. */
  private Repair mendResult(Mistake mistake) {
    ExpressionTree result = (ExpressionTree) mistake.use();
    VarSymbol variable = Nodes.variable(result);
    for (Narrowing narrowing : narrowings) {
      if (narrowing.use().equals(Nodes.withoutParentheses(result))
          || (variable != null && variable.equals(site.holder(narrowing.use())))) {
        return KeepInt.of(narrowing, narrowings, site).orElseThrow(NoFix::new);
      }
    }
    SuggestedFix.Builder fix = SuggestedFix.builder();
    require(new MaskResult(site, narrowings).mend(result, fix) && !fix.isEmpty());
    return new Repair(
        fix.setShortDescription("Mask the byte with & 0xFF").build(), ReadSite.OTHER_RESULT);
  }
}
