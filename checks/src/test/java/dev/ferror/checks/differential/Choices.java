package dev.ferror.checks.differential;

import java.util.ArrayList;
import java.util.List;

/** Walks, depth first, every sequence of choices that a deterministic program can ask for. */
final class Choices {
  private final List<Integer> taken = new ArrayList<>();
  private final List<Integer> offered = new ArrayList<>();
  private int position;

  /** A number below {@code options}. */
  int choose(int options) {
    if (position == taken.size()) {
      taken.add(0);
      offered.add(options);
    }
    return taken.get(position++) % options;
  }

  boolean flip() {
    return choose(2) == 1;
  }

  /** The same sequence from its start, for another program. */
  Choices copy() {
    Choices copy = new Choices();
    copy.taken.addAll(taken);
    copy.offered.addAll(offered);
    return copy;
  }

  /** Starts the same sequence again. */
  void rewind() {
    position = 0;
  }

  /** Starts the next sequence, if there is one. */
  boolean advance() {
    rewind();
    for (int last = taken.size() - 1; last >= 0; last--) {
      if (taken.get(last) + 1 < offered.get(last)) {
        taken.set(last, taken.get(last) + 1);
        return true;
      }
      taken.remove(last);
      offered.remove(last);
    }
    return false;
  }
}
