package dev.ferror.checks.report;

import com.sun.source.tree.Tree;
import dev.ferror.checks.host.Step;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a check has to say about one mistake.
 *
 * @param onlyWarns whether it is a warning even if its check is an error
 */
public record Finding(
    Tree at, String message, List<Step> steps, Supplier<Optional<Repair>> fix, boolean onlyWarns) {
  public Finding(Tree at, String message, List<Step> steps, Supplier<Optional<Repair>> fix) {
    this(at, message, steps, fix, /* onlyWarns= */ false);
  }

  public Finding(Tree at, String message, List<Step> steps) {
    this(at, message, steps, Optional::empty);
  }
}
