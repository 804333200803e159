package dev.ferror.checks.fixes.reads;

import static dev.ferror.checks.fixes.edit.NoFix.present;
import static dev.ferror.checks.fixes.edit.NoFix.require;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.eof.Mistake;
import dev.ferror.checks.fixes.edit.NewCode;
import dev.ferror.checks.fixes.edit.NoFix;
import dev.ferror.checks.fixes.edit.Rewrite;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.report.Repair;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tests for the end of input before a statement takes it for data. Only the runs that did so
 * change, but they may have ended well, so this is never safe.
 */
final class StopAtEnd {
  /** What to do at the end, in place of the statement. */
  private enum Reaction {
    THROW("Throw EOFException at the end of input", ReadSite.THROWS),
    RETURN(
        "Pass the end of input on", "At the end of input, the rest of the method no longer runs."),
    BREAK(
        "Leave the loop at the end of input",
        "At the end of input, the rest of the loop's last round no longer runs.");

    private final String title;
    private final String risk;

    Reaction(String title, String risk) {
      this.title = title;
      this.risk = risk;
    }
  }

  /** These throw an unchecked exception as it is, so no caller relies on their result. */
  private static final Set<Mistake.Kind> CRASHES =
      Set.of(Mistake.Kind.INDEX, Mistake.Kind.LENGTH, Mistake.Kind.DEREFERENCE);

  private final ReadSite site;
  private final List<Mistake> all;

  StopAtEnd(ReadSite site, List<Mistake> all) {
    this.site = site;
    this.all = all;
  }

  /** All the mistakes of one statement get the same edits. */
  Repair mend(Mistake mistake) {
    Reaction reaction = present(reaction(mistake));
    Rewrite rewrite = new Rewrite(site);
    Call read = readOfDataInput(mistake);
    if (read == null) {
      guard(place(mistake), reaction, rewrite);
    } else {
      useDataInput(read, rewrite);
    }
    rewrite.fix.setShortDescription(reaction.title);
    return Repair.unsafe(rewrite.build(mistake.use()), reaction.risk);
  }

  /** The variable that brings the end of input to a mistake; null if the read itself does. */
  private @Nullable VarSymbol carrier(Mistake mistake) {
    Narrowing narrowing = Narrowing.of(mistake, site);
    Tree read = mistake.source().origin();
    VarSymbol holder = read == null ? null : site.holder(read);
    if (narrowing != null && Nodes.variable(narrowing.operand()) != null) {
      return Nodes.variable(narrowing.operand());
    }
    return Nodes.namedIn(mistake.use()).contains(holder) ? holder : null;
  }

  /** Null where the code seems to expect the end of input, or cannot say that it came. */
  private @Nullable Reaction reaction(Mistake mistake) {
    Tree use = mistake.use();
    Narrowing narrowing = Narrowing.of(mistake, site);
    VarSymbol carrier = carrier(mistake);
    Tree loop = site.body.enclosing(use, t -> Nodes.loopBody(t) != null || t instanceof CaseTree);
    ExpressionTree condition = loop == null ? null : Nodes.loopCondition(loop);
    for (ExpressionTree other :
        carrier == null ? List.<ExpressionTree>of() : site.mentions(carrier)) {
      if (looksForEnd(other) && condition != null && site.contains(condition, other)) {
        return Reaction.BREAK;
      }
      if (site.isBefore(use, other) && (looksForEnd(other) || mayDecideOn(other, use))) {
        return null;
      }
    }
    if (mayBeData(mistake)
        || (!mistake.kind().narrows() && looksForEnd(use))
        || (narrowing != null && EndHandling.isExpected(narrowing, site))) {
      return null;
    }
    if (site.implemented() == mistake.source().kind()) {
      // In a loop, data that has been read already would be lost.
      return loop == null ? Reaction.RETURN : null;
    }
    return (site.needsAllInput(use) || CRASHES.contains(mistake.kind()))
            && site.mayThrow(use, "java.io.EOFException")
        ? Reaction.THROW
        : null;
  }

  private boolean looksForEnd(Tree value) {
    ConstantTest test = ConstantTest.of(site.parent(value));
    return test == null
        ? site.parent(value) instanceof BinaryTree other
            && Nodes.any(other, part -> part.getKind() == Tree.Kind.NULL_LITERAL)
        : test.looksForEnd();
  }

  /** A result that is only stored so far may yet be dropped on any test of the value. */
  private boolean mayDecideOn(Tree value, Tree use) {
    return Nodes.hasTag(Nodes.type(site.parent(value)), TypeTag.BOOLEAN)
        && site.holder(use) != null;
  }

  /** A helper that puts a number together from several reads can give -1 as data too. */
  private boolean mayBeData(Mistake mistake) {
    Tree origin = mistake.source().origin();
    Call call = origin == null ? null : Call.at(origin);
    Body helper =
        call == null || ReadKind.of(site.program, call) != null
            ? null
            : site.program.sources().body(call.method());
    return helper != null
        && Nodes.any(helper.code(), t -> t.getKind().name().matches("LEFT_SHIFT.*|MULTIPLY"));
  }

  private @Nullable Call readOfDataInput(Mistake mistake) {
    Tree origin = mistake.source().origin();
    Call read = origin == null ? null : Call.at(origin);
    return read != null
            && site.contains(mistake.use(), read.tree())
            && read.name().equals("read")
            && read.arguments().isEmpty()
            && site.isOnDataInput(read)
            && reaction(mistake) == Reaction.THROW
        ? read
        : null;
  }

  /** A cast to byte becomes the method's job too. */
  private void useDataInput(Call read, Rewrite rewrite) {
    Tree around = present(site.parent(read.tree()));
    boolean isByte =
        around instanceof TypeCastTree cast
            && cast.getExpression().equals(read.tree())
            && Nodes.hasTag(Nodes.type(cast), TypeTag.BYTE)
            && !site.source.hasComment(cast);
    if (isByte) {
      rewrite.replace(site.start(around), site.start(read.tree()), "");
    }
    rewrite.rename(read, isByte ? "readByte" : "readUnsignedByte");
  }

  /** The mistake's statement, or an earlier one whose test of the same variable serves it too. */
  private StatementTree place(Mistake mistake) {
    VarSymbol carrier = carrier(mistake);
    StatementTree own = site.statementOf(mistake.use());
    for (Mistake first : all) {
      StatementTree place = site.statementOf(first.use());
      if (carrier != null
          && carrier.equals(carrier(first))
          && site.definitions(carrier).size() == 1
          && site.isBefore(place, own)
          && site.siblings(place).stream().anyMatch(later -> site.contains(later, own))
          && isGuardable(first, place)) {
        return place(first);
      }
    }
    require(isGuardable(mistake, own));
    return own;
  }

  private boolean isGuardable(Mistake mistake, StatementTree place) {
    VarSymbol carrier = carrier(mistake);
    Tree origin = mistake.source().origin();
    return site.statementOf(mistake.use()).equals(place)
        && reaction(mistake) != null
        && readOfDataInput(mistake) == null
        && site.alwaysEvaluates(place, mistake.use())
        && !(place instanceof VariableTree declaration && !site.isSole(declaration))
        && !Nodes.any(place, tree -> Call.is(tree, Call::isConstructorChain))
        && (carrier == null
            ? origin != null && site.contains(mistake.use(), origin) && site.holder(origin) == null
            : site.definitions(carrier).stream()
                .noneMatch(
                    v -> site.contains(place, v) && site.start(v) < site.end(mistake.use())));
  }

  /** One {@code if} tests all that a statement needs. Its reads first move into variables. */
  private void guard(StatementTree place, Reaction reaction, Rewrite rewrite) {
    Map<String, ReadKind> tested = new LinkedHashMap<>();
    SortedMap<Integer, Mistake> reads = new TreeMap<>();
    for (Mistake mistake : all) {
      VarSymbol carrier = carrier(mistake);
      if (isGuardable(mistake, place) && reaction(mistake) == reaction) {
        if (carrier == null) {
          reads.put(site.start(present(mistake.source().origin())), mistake);
        } else {
          tested.put(site.source.of(mentionIn(mistake.use(), carrier)), mistake.source().kind());
        }
      }
    }
    NewCode code = new NewCode();
    List<Tree> moved = new ArrayList<>();
    for (Mistake mistake : reads.values()) {
      Tree read = present(mistake.source().origin());
      ReadKind kind = mistake.source().kind();
      requireRunsNext(read, place, moved);
      moved.add(read);
      String wish = kind.isSingleValue() ? (kind == ReadKind.BYTE ? "b" : "c") : kind.name();
      String name =
          site.freshName(
              read, wish.toLowerCase(Locale.ROOT) + (reads.size() > 1 ? moved.size() : ""));
      String type = rewrite.typeName(present(Nodes.type(read)));
      code.add(type + " " + name + " = " + site.source.of(read) + ";").line();
      rewrite.replace(read, name);
      tested.put(name, kind);
    }
    NewCode stop =
        switch (reaction) {
          case THROW -> site.throwing(rewrite.fix);
          case RETURN -> NewCode.of("return " + end(present(site.implemented())) + ";");
          case BREAK -> NewCode.of("break;");
        };
    rewrite.prefix(place, code.add("if (" + condition(tested) + ")").block(stop).line());
  }

  private Tree mentionIn(Tree use, VarSymbol variable) {
    return site.mentions(variable).stream()
        .filter(mention -> site.contains(use, mention))
        .findFirst()
        .orElseThrow(NoFix::new);
  }

  /** A read may overtake no call, and no change to a variable that it names. */
  private void requireRunsNext(Tree read, StatementTree place, List<Tree> moved) {
    Set<Object> named = Nodes.namedIn(read);
    require(
        !Nodes.any(
            place,
            part ->
                site.source.isWritten(part)
                    && site.isBefore(part, read)
                    && moved.stream().noneMatch(earlier -> site.contains(earlier, part))
                    && (Call.at(part) != null
                        || named.contains(Nodes.variable(Nodes.assignmentTarget(part))))));
  }

  private static String condition(Map<String, ReadKind> tested) {
    if (tested.size() > 2 && !tested.containsValue(ReadKind.LINE)) {
      return "(" + String.join(" | ", tested.keySet()) + ") < 0";
    }
    return tested.entrySet().stream()
        .map(each -> each.getKey() + " == " + end(each.getValue()))
        .collect(Collectors.joining(" || "));
  }

  private static String end(ReadKind kind) {
    return kind == ReadKind.LINE ? "null" : "-1";
  }
}
