package children;

import dev.ferror.*;
import java.io.*;

@ErrorState
interface Archive {
  Entry first() throws IOException;

  default @org.jspecify.annotations.Nullable Entry find(String name) throws IOException {
    return name.isEmpty() ? null : first();
  }

  default Archive rewind() {
    return this;
  }

  default Cursor<? extends Number> numbers() {
    return null;
  }

  default void copyTo(StickyArchive other) {}

  @ErrorState
  interface Cursor<T extends Comparable<T>> {
    Cursor<T> from(T bound) throws IOException;
  }
}
