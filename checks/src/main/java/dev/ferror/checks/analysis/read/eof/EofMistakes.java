package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.ExpressionTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.HelperCalls;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Exit;
import dev.ferror.checks.flow.Interpreter;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Definitions;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the places where a body takes the end of input for data. */
public final class EofMistakes implements Finder<EofFinding> {
  private final Program program;
  private final EofSources sources;
  private final SelectorReads selectorReads;
  private final HelperCalls helpers = new HelperCalls(this::runHelper);
  private final Map<ClassSymbol, Map<VarSymbol, ReadKind>> lookaheads = new HashMap<>();

  public EofMistakes(Program program) {
    this.program = program;
    this.sources = new EofSources(program);
    this.selectorReads = new SelectorReads(program);
  }

  @Override
  public boolean appliesTo(Body body) {
    return sources.anyIn(body) || implementsRead(body) || !untestedFields(body).isEmpty();
  }

  private boolean implementsRead(Body body) {
    return ReadKind.of(program, body.method(), null) == ReadKind.BYTE;
  }

  @Override
  public List<EofFinding> find(Body body) {

    EofTracker tracker = new EofTracker(program, body, sources, helpers, /* inHelper= */ false);
    State entry = State.empty();
    for (Map.Entry<VarSymbol, ReadKind> field : untestedFields(body).entrySet()) {
      entry = entry.set(field.getKey(), field.getValue().atEnd(body.declaration()));
    }
    Interpreter interpreter = program.interpreter(body, tracker, new Budget());
    for (Exit exit :
        implementsRead(body)
            ? interpreter.run(entry)
            : interpreter.runFrom(
                call -> sources.mayGiveEof(call) || sources.asksForData(call), entry)) {
      tracker.ledger.leave(exit);
    }
    List<EofFinding> findings = new ArrayList<>(tracker.ledger.findings(program, body));
    for (Call read : selectorReads.blindToEnd(body)) {
      // Where the -1 also does harm as a number, that finding has the same mend.
      if (findings.stream()
          .noneMatch(found -> read.tree().equals(found.mistake().source().origin()))) {
        Mistake mistake =
            new Mistake(
                Mistake.Kind.TAKEN_FOR_ZERO, read.tree(), new Eof(ReadKind.COUNT, read.tree()));
        findings.add(
            new EofFinding(
                mistake, null, null, List.of(mistake), mistake.harm(program, false, null)));
      }
    }
    return findings;
  }

  private List<Exit> runHelper(Body body, State entry, Budget budget) {
    EofTracker tracker = new EofTracker(program, body, sources, helpers, /* inHelper= */ true);
    List<Exit> exits = new ArrayList<>();
    for (Exit exit : program.interpreter(body, tracker, budget).run(entry)) {
      State state = tracker.ledger.leave(exit);
      if (!exit.isThrow() && signalsEof(body, entry, state)) {
        state = state.withTop(resultKind(body).atEnd(body.declaration()));
      }
      exits.add(exit.in(Lookahead.afterHelper(program, body, state)));
    }
    if (tracker.dereferencesInput) {
      // That path ended inside the helper.
      State failed = entry.with(new PendingMistakes.Misused(/* narrows= */ false));
      exits.add(new Exit(Exit.Kind.THROW, null, program.symbols().runtimeExceptionType, failed));
    }
    return exits;
  }

  /** A helper that returns its own -1 at the end of input passes the end on. */
  private static boolean signalsEof(Body body, State entry, State exit) {
    boolean wasHandedEof = entry.reaches(Eof.class::isInstance);
    return exit.top().range().is(-1)
        && exit.top().tag() == null
        && !wasHandedEof
        && !exit.facts(Ended.class).isEmpty()
        && Nodes.hasTag(body.resultType(), TypeTag.INT);
  }

  private ReadKind resultKind(Body body) {
    Symbol first = body.parameter(0);
    Symbol second = body.parameter(1);
    boolean takesBuffer =
        Stream.of(first, second).anyMatch(p -> p != null && ReadKind.isBuffer(program, p.type));
    return takesBuffer ? ReadKind.COUNT : ReadKind.BYTE;
  }

  /** The fields that hold a read's value while nothing in their class ever tests them for -1. */
  private Map<VarSymbol, ReadKind> untestedFields(Body body) {
    MethodSymbol method = body.method();
    if (method == null || method.isConstructor()) {
      return Map.of();
    }
    Map<VarSymbol, ReadKind> fields =
        lookaheads.computeIfAbsent(method.enclClass(), this::findFields);
    if (fields.isEmpty()) {
      return fields;
    }
    Map<VarSymbol, ReadKind> named = new LinkedHashMap<>(fields);
    named.keySet().retainAll(Nodes.namedIn(body.code()));
    return named;
  }

  private Map<VarSymbol, ReadKind> findFields(ClassSymbol type) {
    Map<VarSymbol, ReadKind> fields = new LinkedHashMap<>();
    for (Symbol member : type.members().getSymbols()) {
      if (member instanceof VarSymbol field
          && (field.flags() & (Flags.PRIVATE | Flags.FINAL)) == Flags.PRIVATE
          && Nodes.hasTag(field.type, TypeTag.INT)) {
        Definitions definitions = program.sources().definitions(field);
        for (ExpressionTree value : definitions.of(field)) {
          Call call = Call.at(value);
          ReadKind kind = call == null ? null : kindOf(call);
          if (kind != null && kind.isSingleValue() && !definitions.mayBeTested(field)) {
            fields.put(field, kind);
          }
        }
      }
    }
    return fields;
  }

  /** Sees through a helper that only returns a read. */
  private @Nullable ReadKind kindOf(Call call) {
    ReadKind kind = ReadKind.of(program, call);
    Body helper = kind == null ? program.dispatch().onlyHelper(call) : null;
    Call inner =
        helper != null && helper.results().size() == 1 ? Call.at(helper.results().get(0)) : null;
    return inner == null ? kind : ReadKind.of(program, inner);
  }
}
