package dev.ferror.checks.run;

/** What a body can be about. A check names its topics, and sees no other bodies. */
public enum Topic {
  /** Every body. */
  ANYTHING,
  /** It reads or asks how much there is to read, or is a {@code read} method itself. */
  READS,
  /** Its file has such a body, and so may keep what was read in a field. */
  BESIDE_READS,
  /** A call of it gives something that can be closed, or fills a field with one. */
  GETS_RESOURCE,
  /** It passes such a thing to a call, or calls a method of one. */
  USES_RESOURCE,
  /** It has such a parameter. */
  TAKES_RESOURCE,
  /** It makes an output that holds data back. */
  BUFFERS_OUTPUT,
  /** It writes to a channel, or transfers between two. */
  WRITES_CHANNEL,
  /** It has a handler for any I/O failure. */
  CATCHES_FAILURE,
  /** A call of it may tell of a failure by giving false. */
  GETS_VERDICT,
  /** Its compilation has sticky wrappers. */
  STICKY
}
