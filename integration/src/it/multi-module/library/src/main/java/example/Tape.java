package example;

import dev.ferror.ErrorState;
import java.io.IOException;

@ErrorState
public interface Tape {
  int nextWord() throws IOException;
}
