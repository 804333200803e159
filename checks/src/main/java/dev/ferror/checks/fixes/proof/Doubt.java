package dev.ferror.checks.fixes.proof;

/** A step of the proof that failed, with the sentence that the user gets for it. */
public enum Doubt {
  TEST_CODE("A test may keep '%s' open on purpose."),
  NOT_PLAIN(
      "Closing '%s' may do more than let go of it: wait, commit, publish or return it to a pool."),
  OTHER_RELEASE(
      "The call that releases '%s' now also runs after a failure, and may do more than close it."),
  UNSEEN_RECEIVER("Code that is out of sight gets '%s'; if it keeps it, it will find it closed."),
  KEPT("Other code may keep '%s', and would find it closed."),
  /** This holds only where a run that ends normally gets a new close. */
  OUTLIVED("Something that came from '%s' may still need it after the close."),
  RELIED_ON("'%s' is now closed where it stayed open, and a peer or a lock may rely on that."),
  LATE_FLUSH(
      "Closing '%s' now writes output that was dropped: half of something, or over later writes."),
  CLOSED_TWICE("'%s' is now closed twice, which it may not bear."),
  OTHER_ORDER("'%s' is now closed in another order, among the other closes and calls."),
  OTHER_HANDLER("A close of '%s' now comes before another catch clause than it did."),
  HIDDEN_FAILURE("If closing '%s' fails too, that exception replaces the first.");

  private final String sentence;

  Doubt(String sentence) {
    this.sentence = sentence;
  }

  public String about(String name) {
    return sentence.replace("%s", name);
  }
}
