package dev.ferror.samples.mistakes;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks on wrappers that the processor has really generated, from source and class files. */
class GeneratedWrappersTest {
  private final List<Path> library = Javac.sourcesIn("src/test/resources/wrappers/library");
  private final List<Path> uses = Javac.sourcesIn("src/test/resources/wrappers/uses");

  @TempDir Path folder;

  @Test
  void compiledTogether() throws IOException {
    List<Path> all = new ArrayList<>(library);
    all.addAll(uses);
    assertThat(Javac.checkWrappers(all, folder)).containsExactlyElementsIn(Finding.markedIn(uses));
  }

  @Test
  void compiledApart() throws IOException {
    assertThat(Javac.checkWrappers(library, folder)).isEmpty();
    assertThat(Javac.checkWrappers(uses, folder)).containsExactlyElementsIn(Finding.markedIn(uses));
  }
}
