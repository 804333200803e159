package dev.ferror.samples.classfile;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.ferror.testing.Faults.Option.REJECTS_CUT_INPUT;
import static dev.ferror.testing.Faults.Option.SURVIVES_CORRUPTION;

import dev.ferror.samples.classfile.ClassFile.Attribute;
import dev.ferror.samples.classfile.ClassFile.Code;
import dev.ferror.samples.classfile.ClassFile.Exceptions;
import dev.ferror.samples.classfile.ClassFile.Member;
import dev.ferror.samples.classfile.ClassFile.SourceFile;
import dev.ferror.testing.Faults;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClassReaderTest {
  /** javap is slow, so it sees every class only with {@code -Djavap.stride=1}. */
  private static final int JAVAP_STRIDE = Integer.getInteger("javap.stride", 20);

  /**
   * The lines of {@code javap -v} that say what a {@link ClassFile} holds. Groups are the facts.
   */
  private static final Pattern JAVAP =
      Pattern.compile(
          String.join(
              "|",
              "^  major version: (\\d+)$",
              "^ {2,4}flags: \\(0x(\\w+)\\)",
              "^  (?:this|super)_class: #\\d+ +// \"?([^\"\\s]+)",
              "^  interfaces: (\\d+), fields: (\\d+), methods: (\\d+), attributes: (\\d+)$",
              "^    descriptor: (.*)$",
              "^      stack=(\\d+), locals=(\\d+)",
              "^ +(\\d+) +(\\d+) +(\\d+)   (?:Class )?(any|\\S+/\\S+)$",
              "^      throws (.*)$",
              "^SourceFile: \"(.*)\"$"),
          Pattern.MULTILINE);

  /** A small class with each kind of attribute that the reader knows. */
  static final class Specimen implements AutoCloseable {
    long large = 1L << 40;

    @Override
    public void close() throws IOException {
      try {
        large /= large - 1;
      } catch (ArithmeticException e) {
        throw new IOException(e);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"org.h2.Driver", "com.google.common.truth.Truth"})
  void agreesWithItsTwinAndJavapOnAJar(String member) throws Exception {
    Path jar =
        Path.of(Class.forName(member).getProtectionDomain().getCodeSource().getLocation().toURI());
    try (FileSystem zip = FileSystems.newFileSystem(jar);
        Stream<Path> entries = Files.walk(zip.getPath("/"))) {
      List<Path> classes = entries.filter(entry -> entry.toString().endsWith(".class")).toList();
      assertThat(classes.size()).isGreaterThan(100);
      for (int i = 0; i < classes.size(); i++) {
        Path entry = classes.get(i);
        ClassFile read = ClassReader.read(Files.newInputStream(entry));
        assertThat(read).isEqualTo(PlainClassReader.read(Files.newInputStream(entry)));
        if (i % JAVAP_STRIDE == 0) {
          assertWithMessage("%s", entry).that(facts(read)).isEqualTo(factsFromJavap(entry));
        }
      }
    }
  }

  @Test
  void bothSurviveEveryFault() throws IOException {
    byte[] file;
    try (InputStream in = Specimen.class.getResourceAsStream("ClassReaderTest$Specimen.class")) {
      file = in.readAllBytes();
    }
    for (Faults.Reading<?> reader :
        List.<Faults.Reading<?>>of(ClassReader::read, PlainClassReader::read)) {
      assertThat(Faults.checkReader(file, reader, REJECTS_CUT_INPUT, SURVIVES_CORRUPTION))
          .isGreaterThan(4 * file.length);
    }
    assertThat(
            Faults.checkFileReader(
                file, path -> ClassReader.read(Files.newInputStream(path)), REJECTS_CUT_INPUT))
        .isGreaterThan(3 * file.length);
  }

  @Test
  void isNoLongerThanItsTwin() throws IOException {
    assertThat(linesOfCode("main", "ClassReader"))
        .isAtMost(linesOfCode("test", "PlainClassReader"));
  }

  private static long linesOfCode(String root, String name) throws IOException {
    Path file = Path.of("src", root, "java/dev/ferror/samples/classfile", name + ".java");
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank() && !line.matches("import .*|\\s*/\\*\\*.*"))
        .count();
  }

  private static List<String> factsFromJavap(Path entry) {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
    assertThat(javap.run(out, out, "-v", "-p", entry.toUri().toString())).isEqualTo(0);
    List<String> facts = new ArrayList<>();
    for (MatchResult line : JAVAP.matcher(text.toString()).results().toList()) {
      for (int group = 1; group <= line.groupCount(); group++) {
        Stream.ofNullable(line.group(group)).forEach(facts::add);
      }
    }
    return facts;
  }

  private static List<String> facts(ClassFile type) {
    List<Object> facts =
        new ArrayList<>(List.of(type.version(), flags(type.access()), type.name()));
    type.superclass().ifPresent(facts::add);
    Stream.of(type.interfaces(), type.fields(), type.methods(), type.attributes())
        .forEach(table -> facts.add(table.size()));
    for (Member member : Stream.concat(type.fields().stream(), type.methods().stream()).toList()) {
      facts.addAll(List.of(member.descriptor(), flags(member.access())));
      member.attributes().forEach(attribute -> add(attribute, facts));
    }
    type.attributes().forEach(attribute -> add(attribute, facts));
    return facts.stream().map(String::valueOf).toList();
  }

  private static void add(Attribute attribute, List<Object> facts) {
    if (attribute instanceof Code code) {
      facts.addAll(List.of(code.maxStack(), code.maxLocals()));
      for (ClassFile.Handler row : code.handlers()) {
        facts.addAll(List.of(row.from(), row.to(), row.target(), row.type().orElse("any")));
      }
    } else if (attribute instanceof Exceptions thrown) {
      facts.add(String.join(", ", thrown.types()).replace('/', '.'));
    } else if (attribute instanceof SourceFile source) {
      facts.add(source.name());
    }
  }

  private static String flags(int access) {
    return "%04x".formatted(access);
  }
}
