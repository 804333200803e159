package dev.ferror.samples.mistakes;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.testing.Faults;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The README's leak, on real files. */
@EnabledOnOs(OS.LINUX)
class PackedLogTest {
  public interface Unpacker {
    byte[] unpack(String name) throws IOException;
  }

  @Test
  void faultsCatchesTheLeak(@TempDir Path classes) throws Exception {
    assertThat(Javac.compile(List.of(Path.of("mistakes/PackedLog.java")), classes, "-proc:none"))
        .isEmpty();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Method method = loader.loadClass("PackedLog").getDeclaredMethod("unpack", String.class);
      method.setAccessible(true);
      MethodHandle handle = MethodHandles.lookup().unreflect(method);
      Unpacker leaky = MethodHandleProxies.asInterfaceInstance(Unpacker.class, handle);

      assertThat(assertThrows(AssertionError.class, () -> check(leaky)))
          .hasMessageThat()
          .endsWith("the code left the file open");
    }
  }

  @Test
  void faultsPassesTheMendedCode() throws IOException {
    Unpacker mended =
        name -> {
          try (InputStream raw = new FileInputStream(name);
              InputStream log = new GZIPInputStream(raw)) {
            return log.readAllBytes();
          }
        };
    assertThat(check(mended)).isGreaterThan(100);
  }

  private static int check(Unpacker code) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write("one\ntwo\n".getBytes(UTF_8));
    }
    return Faults.checkFileReader(
        packed.toByteArray(),
        file -> code.unpack(file.toString()),
        Faults.Option.REJECTS_CUT_INPUT);
  }
}
