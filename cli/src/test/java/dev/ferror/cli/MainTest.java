package dev.ferror.cli;

import static com.google.common.truth.Truth.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class MainTest {
  private static Optional<String> faultWithout(String missing) {
    return Main.faultOfJava(
        new ClassLoader(MainTest.class.getClassLoader()) {
          @Override
          protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (name.startsWith(missing)) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name, resolve);
          }
        });
  }

  @Test
  void saysWhatIsWrongWithTheJava() {
    assertThat(faultWithout("nothing")).isEmpty();
    assertThat(faultWithout("com.sun.tools").orElseThrow()).contains("has no compiler");
    assertThat(faultWithout("com.sun.tools.javac.tree.EndPosTable").orElseThrow())
        .contains("is too new");
  }
}
