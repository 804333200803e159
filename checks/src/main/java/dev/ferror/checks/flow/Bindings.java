package dev.ferror.checks.flow;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable map from slots to values. Negative slots are the operand stack. */
final class Bindings {
  static final Bindings EMPTY = new Bindings(new int[0], new Value[0]);

  /** Decides the new value of a slot; null removes it. */
  interface Rewrite {
    @Nullable Value apply(int slot, Value value);
  }

  private final int[] slots;
  private final Value[] values;

  private Bindings(int[] slots, Value[] values) {
    this.slots = slots;
    this.values = values;
  }

  int size() {
    return slots.length;
  }

  int slotAt(int index) {
    return slots[index];
  }

  Value valueAt(int index) {
    return values[index];
  }

  @Nullable Value get(int slot) {
    int index = Arrays.binarySearch(slots, slot);
    return index < 0 ? null : values[index];
  }

  Bindings put(int slot, Value value) {
    int index = Arrays.binarySearch(slots, slot);
    if (index >= 0) {
      Value[] changed = values.clone();
      changed[index] = value;
      return new Bindings(slots, changed);
    }
    int at = -index - 1;
    int[] moreSlots = Arrays.copyOf(slots, slots.length + 1);
    Value[] moreValues = Arrays.copyOf(values, slots.length + 1);
    System.arraycopy(slots, at, moreSlots, at + 1, slots.length - at);
    System.arraycopy(values, at, moreValues, at + 1, slots.length - at);
    moreSlots[at] = slot;
    moreValues[at] = value;
    return new Bindings(moreSlots, moreValues);
  }

  Bindings withoutFirst(int count) {
    return new Bindings(
        Arrays.copyOfRange(slots, count, slots.length),
        Arrays.copyOfRange(values, count, slots.length));
  }

  Bindings rewrite(Rewrite rewrite) {
    int[] keptSlots = new int[slots.length];
    Value[] keptValues = new Value[slots.length];
    int kept = 0;
    for (int i = 0; i < slots.length; i++) {
      Value value = rewrite.apply(slots[i], values[i]);
      if (value != null) {
        keptSlots[kept] = slots[i];
        keptValues[kept++] = value;
      }
    }
    return kept == slots.length
        ? new Bindings(slots, keptValues)
        : new Bindings(Arrays.copyOf(keptSlots, kept), Arrays.copyOf(keptValues, kept));
  }

  /** How many slots hold a copy of the value with this identity. */
  int copies(int identity) {
    int copies = 0;
    for (Value value : values) {
      copies += value.identity() == identity ? 1 : 0;
    }
    return copies;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bindings that
        && Arrays.equals(slots, that.slots)
        && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(slots) * 31 + Arrays.hashCode(values);
  }
}
