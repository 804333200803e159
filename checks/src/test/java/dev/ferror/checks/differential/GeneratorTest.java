package dev.ferror.checks.differential;

import static com.google.common.truth.Truth.assertThat;

import dev.ferror.checks.differential.Subject.Sample;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeneratorTest {
  @Test
  void aSeedAlwaysGivesTheSameMethodsAndHalfAreFaulty() {
    for (Subject subject : List.of(new Leaks(), new Narrowing())) {
      List<Sample> samples = subject.samples(20, 7);

      assertThat(texts(subject.samples(20, 7))).isEqualTo(texts(samples));
      assertThat(samples.stream().filter(each -> each.failingRun().isPresent())).hasSize(10);
    }
  }

  private static List<String> texts(List<Sample> samples) {
    return samples.stream().map(sample -> sample.source().text).toList();
  }
}
