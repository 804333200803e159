package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Trail;

/** A field that its class is responsible for, and leaves open. */
public sealed interface FieldLeak {
  VarSymbol field();

  /** The class opens the field, and the method that releases the object never closes it. */
  record Missed(VarSymbol field, Call open, MethodSymbol release) implements FieldLeak {}

  /** That method closes the field, unless a call before that throws. */
  record Skipped(VarSymbol field, MethodSymbol release, Trail failure) implements FieldLeak {}

  /** A stream passes its reads or writes on to the field, but not its close. */
  record Unforwarded(VarSymbol field, MethodSymbol inherited) implements FieldLeak {}

  /** The field is assigned while it is open. */
  record Overwritten(VarSymbol field, Tree assignment) implements FieldLeak {}
}
