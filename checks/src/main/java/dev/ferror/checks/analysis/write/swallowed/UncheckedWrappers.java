package dev.ferror.checks.analysis.write.swallowed;

import dev.ferror.checks.analysis.sticky.WrapperMistake.Unchecked;
import dev.ferror.checks.analysis.sticky.Wrappers;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.program.Finder;
import dev.ferror.checks.program.Program;
import java.util.List;

/** Finds the sticky wrappers that a body makes, and whose failure can pass with no check. */
public final class UncheckedWrappers implements Finder<Unchecked> {
  private final Wrappers wrappers;

  public UncheckedWrappers(Program program) {
    this.wrappers = program.shared(Wrappers.class, Wrappers::new);
  }

  @Override
  public boolean appliesTo(Body body) {
    return wrappers.appliesTo(body);
  }

  @Override
  public List<Unchecked> find(Body body) {
    return wrappers.find(body).stream()
        .filter(Unchecked.class::isInstance)
        .map(Unchecked.class::cast)
        .toList();
  }
}
