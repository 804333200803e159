package dev.ferror.checks.analysis.write;

import dev.ferror.checks.flow.Call;
import dev.ferror.checks.rank.Harm;
import dev.ferror.checks.rank.Impact;
import dev.ferror.checks.rank.Trigger;

/** A write to a channel whose shortfall nothing can notice. */
public record PartialWrite(Call write, Kind kind) {
  public Harm harm() {
    Trigger trigger =
        switch (kind) {
          case TRANSFER, SOCKET, ANY_CHANNEL -> Trigger.SHORT_TRANSFER;
          case FILE -> Trigger.OTHER_FAILURE;
          case IN_PLACE -> Trigger.UNLIKELY_FAILURE;
        };
    return new Harm(trigger, Impact.LOST_OUTPUT, write.receiver());
  }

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
