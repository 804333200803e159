package dev.ferror.checks.rank;

/** What a mistake does once it is set off. */
public enum Impact {
  HANG("it hangs"),
  WRONG_DATA("it gives wrong data"),
  LOST_OUTPUT("it loses output"),
  OVERWRITES_DATA("a part overwrites or commits data"),
  PART_FOR_WHOLE("a part passes for the whole"),
  WRONG_EXCEPTION("it ends in the wrong exception"),
  LEAK("it leaks"),
  /** The same, where a guess says who owns the resource. */
  UNSURE_LEAK("it may leak"),
  UNCHECKED_WRAPPER("a wrapper's failure passes as a result"),
  SIGNATURE_MISSED("the bytes are only compared with a signature"),
  WAITS_FOR_KEY("the read only waits for a key"),
  LATER_READ_NOTICES("only the end of input sets it off, and a later read meets that end"),
  OFF_BY_ONE("a counter is only one off, after the input has ended"),
  BEST_EFFORT("a failure to write this output is only logged too"),
  MAY_NEED_NO_CLOSE("the library has no model, and what it gives may be borrowed or hold nothing"),
  MAY_BE_CLOSED("the library has no model, and may close what it is given"),
  MAY_BE_GUARDED("code that is out of sight is given the value first, and may reject it");

  private final String words;

  Impact(String words) {
    this.words = words;
  }

  /** Whether the mistake comes to nothing. */
  public boolean isHarmless() {
    return compareTo(SIGNATURE_MISSED) >= 0;
  }

  String words() {
    return words;
  }
}
