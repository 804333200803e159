package dev.ferror.checks.models;

import java.util.Locale;

/**
 * One thing that a model can say of a method. Its keyword is its name in lower case, with dashes.
 */
public enum Effect {
  // What the result is
  OPENS,
  OPENS_CHILD,
  LENDS,
  OPENS_LATER,
  OPENS_STREAM,
  SAME_RESULT,
  SHARES,
  GETS_NO_BODY,

  // What becomes of a resource that is passed in
  BORROWS(true),
  CLOSES(true),
  CLOSES_QUIETLY(true),
  CLOSES_IF_TRUE(true),
  MUST_CLOSE(true),
  KEEPS(true),
  WRAPS(true),
  RETURNS(true),
  NEEDS_OPEN(true),
  HOLDS(true),
  CONNECTS,
  FAILS_CLEAN,
  CONFIGURES,
  REJECTS_INPUT,
  NEVER_FAILS,
  RUNS_NOW,
  IS_OPEN,
  IS_CLOSED,
  CLOSES_AT_END,

  // What a fix must know of a close
  PLAIN_CLOSE,
  ALTERS_CLOSE,
  DONE_WITH(true),

  // What kind of stream it is
  RESOURCE,
  NEEDS_NO_CLOSE,
  IN_MEMORY,
  PASSES_THROUGH,
  WRITES_FILE,
  READS_FILE,
  REMOTE,
  CLASS_PATH,
  KNOWS_SIZE,
  HIDES_ERRORS,
  TELLS_ERROR,
  FALSE_ON_FAILURE,

  // Reads
  READS_BYTE,
  READS_CHAR,
  READS_COUNT,
  READS_LINE,
  READS_ENTRY,
  READS_TOKEN,
  READS_ARRAY,
  READS_OR_THROWS,
  READS_ALL,
  READS_NUMBER,
  FILLS,
  SKIPS,
  SEEKS,
  STALLS,
  FALSE_AT_END,
  FEEDS,
  AVAILABLE,
  AT_END,
  REWINDS,
  OBSERVES,
  PROGRESS,
  FILE_LENGTH,

  // Writes
  BUFFERS,
  NEEDS_FINISH,
  NEEDS_COMMIT,
  FLUSHES,
  FINISHES,
  WRITES_TO(true),
  GIVES_CONTENT,
  WRITES_COUNT,
  TRANSFERS,
  WRITES_WHOLE,

  // Timeouts
  NEEDS_TIMEOUT,
  SETS_TIMEOUT,
  AWAITS_PEER,
  LOCAL_URL,

  // Uses of what was read
  NEEDS_DATA(true),
  ALLOCATES(true),
  DECLARES_SIZE(true),
  REJECTS_EOF,
  BOUNDED,
  WAITS,
  LOGS,
  TAKES_EFFECT,

  // Control flow
  EXITS,
  FAILS,
  REQUIRES_TRUE(true),
  REQUIRES_NON_NULL(true),
  IS_NULL(true),
  IS_NON_NULL(true),
  STABLE,
  STOP_FLAG,
  MIN,
  MAX;

  private final boolean takesPosition;

  Effect() {
    this(false);
  }

  Effect(boolean takesPosition) {
    this.takesPosition = takesPosition;
  }

  boolean takesPosition() {
    return takesPosition;
  }

  String keyword() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
