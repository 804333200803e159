package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;

/** A field that its class is responsible for, and leaves open. */
public sealed interface FieldLeak {
  VarSymbol field();

  default Harm harm() {
    return new Harm(Trigger.ORDINARY_PATH, Impact.UNSURE_LEAK, null);
  }

  /** The class opens the field, and the method that releases the object never closes it. */
  record Missed(VarSymbol field, Call open, MethodSymbol release) implements FieldLeak {
    @Override
    public Harm harm() {
      return new Harm(Trigger.ORDINARY_PATH, Impact.LEAK, open.tree());
    }
  }

  /** That method closes the field, unless a call before that throws. */
  record Skipped(VarSymbol field, MethodSymbol release, Trail failure, Harm harm)
      implements FieldLeak {}

  /** A stream passes its reads or writes on to the field, but not its close. */
  record Unforwarded(VarSymbol field, MethodSymbol inherited) implements FieldLeak {}

  /** The field is assigned while it is open. */
  record Overwritten(VarSymbol field, Tree assignment) implements FieldLeak {}
}
