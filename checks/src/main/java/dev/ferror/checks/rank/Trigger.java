package dev.ferror.checks.rank;

import dev.ferror.checks.flow.Tag;

/** What it takes to set a mistake off, from the likeliest to the least likely. */
public enum Trigger implements Tag {
  ORDINARY_PATH("on an ordinary path"),
  PEER_FAILURE("when a peer fails"),
  BAD_INPUT("on cut or malformed input"),
  /** A read or write does less than it was asked to, though the stream goes on. */
  SHORT_TRANSFER("when data moves in pieces"),
  /** That of a local disk, or of a call of which too little is known. */
  OTHER_FAILURE("when a call fails"),
  LOCAL_CLEANUP("when a local file fails to close, flush or seek"),
  UNLIKELY_FAILURE("when a call fails that hardly ever does");

  private final String words;

  Trigger(String words) {
    this.words = words;
  }

  String words() {
    return words;
  }
}
