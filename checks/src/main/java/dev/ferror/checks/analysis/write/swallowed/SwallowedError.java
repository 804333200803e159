package dev.ferror.checks.analysis.write.swallowed;

import com.sun.source.tree.Tree;
import dev.ferror.checks.analysis.sticky.WrapperMistake;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import org.jspecify.annotations.Nullable;

/**
 * A failure to read or write that nobody learns of.
 *
 * @param call the call that opens what hides the failure, or that closes the output
 * @param lost how a sticky wrapper's failure is lost, for that kind
 */
public record SwallowedError(Kind kind, Tree call, WrapperMistake.@Nullable Lost lost, Harm harm) {
  SwallowedError(Kind kind, Tree call) {
    this(
        kind,
        call,
        null,
        new Harm(
            Trigger.OTHER_FAILURE,
            kind == Kind.SCANNER_NEVER_ASKED ? Impact.WRONG_DATA : Impact.LOST_OUTPUT,
            call));
  }

  /** How it is lost. */
  public enum Kind {
    PRINTER_NEVER_ASKED,
    SCANNER_NEVER_ASKED,
    FALSE_DROPPED,
    CLOSE_IGNORED,

    CLOSE_ONLY_LOGGED,
    IN_WRAPPER
  }
}
