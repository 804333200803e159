package dev.ferror.benchmarks.wrappers;

import dev.ferror.ErrorState;
import java.io.IOException;

/** What the decoder reads from. */
@ErrorState
interface Input {
  int readUnsignedByte() throws IOException;

  int readInt() throws IOException;
}
