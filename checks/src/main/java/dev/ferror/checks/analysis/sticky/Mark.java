package dev.ferror.checks.analysis.sticky;

import dev.ferror.checks.flow.Tag;

/** What has happened on a path. */
enum Mark implements Tag {
  /** Something that looks like a check came after the last use, so a loss is only a warning. */
  COVERED,
  /** The same for the rest of the path: an earlier failure was dealt with. */
  LENIENT,
  /** The failure is only supposed, to learn what the code does when a check finds one. */
  IMAGINED,
  /** {@code close()} no longer throws the error. */
  HANDED_OVER,
  /** The code knows of the failure, if only from the condition of a loop. */
  LOOKED,
  /** A fallback was stored or passed on. */
  ESCAPED,
  /** That happened although the code had seen the failure. */
  PASSED_ON,
  /** The result was chosen before anything looked for a failure, so it cannot tell of one. */
  UNAWARE,
  /** Fallbacks are not followed, so any path may be impossible. */
  COARSE,
  /** The path depends on something about a fallback that is not known, and may be impossible. */
  GUESSED,
  /** A fallback was compared, which is a way to notice the failure. */
  TESTED,
  /** The wrapper was used again after its failure was noticed or cleared. */
  USED_AGAIN,
  /** Harm was reported, so what follows need not be. */
  HARMED,
  /** The code has asked about something that fallbacks may have shaped, so no crash is sure. */
  VETTED,
  /** The state has a reader of an array or buffer, or a writer into memory that grows, alone. */
  IN_MEMORY,
  /** A fallback from memory differed from a magic number, which is true of a short input too. */
  MISMATCHED,
  /** A missing check is only a warning: the wrapper came in a roundabout way, or may be safe. */
  UNCERTAIN
}
