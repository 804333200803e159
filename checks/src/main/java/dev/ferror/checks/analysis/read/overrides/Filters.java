package dev.ferror.checks.analysis.read.overrides;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.facts.Guards;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.flow.Analysis;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.Outcomes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.flow.Tag;
import dev.ferror.checks.flow.Use;
import dev.ferror.checks.flow.Value;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Judges a filter that overrides only the read of one element. */
final class Filters implements Analysis {
  /** Tags an element just as the stream under the filter gave it. */
  private enum Raw implements Tag {
    ELEMENT
  }

  /** What has happened on a path. */
  private enum Fact implements Tag {
    READ,
    READ_AGAIN,
    ENDED
  }

  private final Program program;
  private final Reach reads;
  private boolean changesData;
  private boolean endsEarly;

  private Filters(Program program) {
    this.program = program;
    this.reads = Reads.withKind(program);
  }

  /** Whether the class's bulk read is a JDK filter's, which goes straight to the stream below. */
  static boolean inheritsRawBulkRead(Program program, MethodSymbol read) {
    ClassSymbol filter = read.enclClass();
    if ((filter.flags() & Flags.ABSTRACT) != 0) {
      return false;
    }
    for (Type type : program.types().closure(filter.type)) {
      for (Symbol member : type.tsym.members().getSymbolsByName(read.name)) {
        if (member instanceof MethodSymbol bulk && bulk.getParameters().size() == 3) {
          return Program.isInJdk(bulk)
              && (bulk.flags() & Flags.ABSTRACT) == 0
              && !type.tsym.name.contentEquals("InputStream");
        }
      }
    }
    return false;
  }

  /** Whether the method may give anything but the next element of the stream under it. */
  static boolean changesData(Program program, Body read) {
    Filters analysis = new Filters(program);
    program.interpreter(read, analysis, new Budget()).run(State.empty());
    return analysis.changesData || (analysis.endsEarly && counts(read));
  }

  @Override
  public void call(Call call, State state, Outcomes outcomes) {
    if (Guards.apply(program, call, state, outcomes)) {
      return;
    }
    ReadKind kind = ReadKind.of(program, call);
    if (kind != null && kind.isSingleValue()) {
      State after = state.with(state.has(Fact.READ) ? Fact.READ_AGAIN : Fact.READ);
      outcomes.returns(after, Value.of(kind.data()).tagged(Raw.ELEMENT));
      outcomes.returns(state.with(Fact.ENDED), Value.constant(-1));
    } else if (!reads.from(call)) {
      // Any other way of reading, such as through the bulk read, ends the path: it may be right.
      outcomes.returnsUnknown(state);
    }
  }

  @Override
  public State derived(Tree operation, List<Value> operands, State state) {
    boolean keepsValue =
        operation instanceof TypeCastTree
            || (operation.getKind() == Tree.Kind.AND
                && operands.stream()
                    .anyMatch(mask -> mask.range().is(0xFF) || mask.range().is(0xFFFF)));
    return keepsValue ? state.withTop(state.top().tagged(Raw.ELEMENT)) : state;
  }

  @Override
  public State use(Use use, Tree where, Value value, State state) {
    if (use == Use.RETURN && !state.has(Fact.ENDED) && state.has(Fact.READ)) {
      changesData |= value.tag() == null || state.has(Fact.READ_AGAIN);
    } else if (use == Use.RETURN && !state.has(Fact.ENDED)) {
      endsEarly |= value.range().is(-1);
    }
    return state;
  }

  /** A filter that ends by a count of its own is a limit, and not one that remembers the end. */
  private static boolean counts(Body read) {
    return Nodes.any(
        read.code(),
        tree ->
            !(tree instanceof AssignmentTree)
                && Nodes.symbol(Nodes.assignmentTarget(tree)) instanceof VarSymbol counter
                && Nodes.isField(counter));
  }
}
