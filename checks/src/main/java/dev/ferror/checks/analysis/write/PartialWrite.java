package dev.ferror.checks.analysis.write;

import com.sun.source.tree.Tree;
import dev.ferror.checks.flow.Call;
import java.util.List;

/**
 * A write to a channel whose shortfall nothing can notice.
 *
 * @param others the further such writes to that channel in the body
 */
public record PartialWrite(Call write, Kind kind, List<Tree> others) {
  /** Why it may fall short. */
  public enum Kind {
    TRANSFER,
    SOCKET,
    FILE,
    /** To a given position of a file, which mostly has the space already. */
    IN_PLACE,
    /** Nothing is known of the channel. Most block, and take everything. */
    ANY_CHANNEL
  }
}
