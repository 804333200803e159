package dev.ferror.checks.analysis.read.eof;

import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.read.Ended;
import dev.ferror.checks.analysis.read.Eof;
import dev.ferror.checks.analysis.read.ReadKind;
import dev.ferror.checks.analysis.read.Reads;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where the end of input is taken for data.
 *
 * @param use the cast, operator, call, access or returned expression at fault
 */
public record Mistake(Kind kind, Tree use, Eof source) {
  /**
   * @param defeatsTest whether a test for the end of input sees the narrowed value
   * @param harmless why the mistake comes to nothing, if it does
   */
  Harm harm(Program program, boolean defeatsTest, @Nullable Impact harmless) {
    Call read = source.origin() == null ? null : Call.at(source.origin());
    Tree stream = read == null ? null : Reads.stream(program, read);
    if (harmless != null) {
      return new Harm(Trigger.BAD_INPUT, harmless, stream);
    }
    // Then the byte 0xFF of good input ends it.
    if (kind == Kind.SIGNED_RESULT
        || (defeatsTest && Nodes.hasTag(Nodes.type(use), TypeTag.BYTE))) {
      return new Harm(Trigger.ORDINARY_PATH, Impact.WRONG_DATA, stream);
    }
    return switch (kind) {
      case TAKEN_FOR_ZERO -> new Harm(Trigger.PEER_FAILURE, Impact.HANG, stream);
      case INDEX, LENGTH, DEREFERENCE, ARGUMENT ->
          new Harm(Trigger.BAD_INPUT, Impact.WRONG_EXCEPTION, stream);
      default -> new Harm(Trigger.BAD_INPUT, Impact.WRONG_DATA, stream);
    };
  }

  /** What it shares with the mistakes of the same kind with the same stream. */
  public Object series() {
    Call read = source.origin() == null ? null : Call.at(source.origin());
    return kind == Kind.SIGNED_RESULT
        ? kind
        : List.of(
            kind.narrows(),
            source.kind() == ReadKind.LINE,
            read == null ? State.THIS : Ended.streamOf(read));
  }

  /** What the code does with the value. */
  public enum Kind {
    CAST,
    MASK,
    COMPOUND_ASSIGNMENT,
    /** Passed to a helper that narrows it. */
    NARROWING_HELPER,
    /** A {@code read()} returns a signed byte. */
    SIGNED_RESULT,
    ARITHMETIC,
    INDEX,
    LENGTH,
    /** Passed to a method that takes it as data, an index or a length. */
    ARGUMENT,
    DEREFERENCE,
    /** A selector's read treats -1 as it does 0. */
    TAKEN_FOR_ZERO;

    public boolean narrows() {
      return compareTo(SIGNED_RESULT) <= 0;
    }
  }
}
