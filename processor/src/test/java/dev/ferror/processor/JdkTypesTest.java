package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Wraps, through {@code of}, the running JDK's interfaces and its I/O classes. */
class JdkTypesTest {
  private static final Pattern IO_PACKAGES =
      Pattern.compile(
          "java\\.(io|net|net\\.http|nio\\.(channels|file)|util\\.(zip|jar))|javax\\.(net\\.ssl|imageio\\.stream)");

  private static final List<String> MUST_COMPILE =
      List.of(
          "java.io.DataInput",
          "java.io.DataInputStream",
          "java.io.RandomAccessFile",
          "java.io.BufferedReader",
          "java.io.ObjectOutputStream",
          "java.net.Socket",
          "java.net.ServerSocket",
          "java.nio.channels.FileChannel",
          "java.nio.channels.SocketChannel",
          "java.util.zip.ZipFile",
          "java.util.zip.ZipOutputStream",
          "javax.imageio.stream.ImageInputStream",
          "java.util.concurrent.Future",
          "java.util.concurrent.BlockingDeque");

  /** A type that returns itself is wrapped a second time, with {@code whole = true}. */
  private static final String WHOLE = "Whole_";

  private static final Pattern MUST_ALL_COMPILE =
      Pattern.compile("(javax?\\.sql|javax\\.xml\\.stream|javax\\.naming)\\..*");

  @Test
  void eachCompilesOrGetsOneClearError(
      @TempDir Path first, @TempDir Path second, @TempDir Path third) throws Exception {
    Map<String, String> byFile = new TreeMap<>();
    for (Class<?> type : types()) {
      byFile.put(type.getName().replaceAll("[.$]", "_") + ".java", type.getCanonicalName());
      if (Stream.of(type.getMethods()).anyMatch(m -> m.getReturnType() == m.getDeclaringClass())) {
        byFile.put(
            WHOLE + type.getName().replaceAll("[.$]", "_") + ".java", type.getCanonicalName());
      }
    }
    assertThat(byFile.size()).isGreaterThan(300);

    for (Build.Message error : build(first, byFile).options("-proc:only").javac().messages()) {
      if (error.text().contains("is a preview API")) {
        byFile.remove(error.file());
        continue;
      }
      assertWithMessage("a second message: %s", error).that(byFile).containsKey(error.file());
      String type = byFile.remove(error.file());
      assertThat(error.text()).containsMatch("collides with the wrapper's own .* List the methods");
      assertThat(type).doesNotMatch(MUST_ALL_COMPILE);
      System.out.println("Refused: " + type + ": " + error.text());
    }

    assertThat(byFile.values()).containsAtLeastElementsIn(MUST_COMPILE);
    Build.Result result = build(second, byFile).strict().javac().assertClean();
    assertThat(build(third, byFile).options("-source", "17", "-nowarn").ecj().errors()).isEmpty();
    assertThat(Build.javaFiles(result.generated())).hasSize(byFile.size());
    System.out.println("Wrapped " + Set.copyOf(byFile.values()).size() + " JDK types");
  }

  private static Build build(Path folder, Map<String, String> byFile) throws Exception {
    Build build = new Build(folder).classPath(Build.runtime());
    for (Map.Entry<String, String> entry : byFile.entrySet()) {
      build.source(
          entry.getKey(),
          """
          package wrapped;
          @SuppressWarnings({"deprecation", "removal"})
          @dev.ferror.ErrorState(of = %s.class, whole = %s)
          public interface %s {}
          """
              .formatted(
                  entry.getValue(),
                  entry.getKey().startsWith(WHOLE),
                  entry.getKey().replace(".java", "")));
    }
    return build;
  }

  private static List<Class<?>> types() throws Exception {
    List<Class<?>> types = new ArrayList<>();
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      if (ModuleLayer.boot().findModule(module.descriptor().name()).isEmpty()) {
        continue;
      }
      Set<String> exported =
          module.descriptor().exports().stream()
              .filter(export -> !export.isQualified())
              .map(ModuleDescriptor.Exports::source)
              .collect(Collectors.toSet());
      try (ModuleReader reader = module.open();
          Stream<String> entries = reader.list()) {
        for (String entry :
            entries.filter(name -> name.endsWith(".class") && name.contains("/")).toList()) {
          String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
          if (exported.contains(name.substring(0, name.lastIndexOf('.')))) {
            types.add(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
          }
        }
      }
    }
    return types.stream()
        .filter(
            type ->
                type.isInterface()
                    || type == Runtime.class
                    || IO_PACKAGES.matcher(type.getPackageName()).matches())
        .filter(
            type ->
                isPublic(type)
                    && Stream.of(type.getMethods()).anyMatch(JdkTypesTest::throwsChecked))
        .toList();
  }

  private static boolean isPublic(Class<?> type) {
    return type == null
        || (Modifier.isPublic(type.getModifiers()) && isPublic(type.getEnclosingClass()));
  }

  private static boolean throwsChecked(Method method) {
    return !Modifier.isStatic(method.getModifiers())
        && !method.isBridge()
        && method.getDeclaringClass() != Object.class
        && Stream.of(method.getExceptionTypes())
            .anyMatch(
                type ->
                    !RuntimeException.class.isAssignableFrom(type)
                        && !Error.class.isAssignableFrom(type));
  }
}
