package example;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import lombok.Cleanup;
import lombok.Getter;
import lombok.RequiredArgsConstructor;
import lombok.SneakyThrows;

@Getter
@RequiredArgsConstructor
class Archive {
  private final String name;
  private final InputStream source;

  int leaks() throws IOException {
    InputStream in = new FileInputStream(getName());
    return in.read();
  }

  String returnsNull() {
    return null;
  }

  @SneakyThrows
  int closedByLombok() {
    @Cleanup InputStream in = new FileInputStream(getName());
    return in.read();
  }

  int borrowsFromAGeneratedGetter() throws IOException {
    InputStream in = getSource();
    return in.read();
  }

  int usesAWrapper(Tape plain) throws IOException {
    StickyTape tape = StickyTape.wrap(plain);
    int word = tape.nextWord();
    tape.throwIfError();
    return word;
  }
}
