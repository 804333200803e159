package dev.ferror.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Gives the processor random {@code @Fallback} texts, with javac as the oracle: what the processor
 * accepts must return what the same text returns as Java, and it must accept every literal that
 * javac does.
 */
class FallbackFuzzTest {
  private static final int CASES = Integer.getInteger("fuzz.cases", 1500);
  private static final long SEED = Long.getLong("fuzz.seed", 1);

  private static final List<String> TYPES =
      List.of(
          "byte",
          "short",
          "char",
          "int",
          "long",
          "float",
          "double",
          "boolean",
          "String",
          "Object",
          "Long",
          "Byte",
          "Character",
          "Number");
  private static final List<String> SEEDS =
      List.of(
          "0",
          "7",
          "-1",
          "+127",
          "-128",
          "65535",
          "017",
          "0_7",
          "1_000",
          "0b101",
          "0xFFFF_FFFF",
          "2147483647",
          "-2147483648",
          "9223372036854775807L",
          "-0x8000000000000000L",
          "1.5",
          ".5f",
          "1e10",
          "1.e-45f",
          "3.4e38F",
          "4.9e-324",
          "09d",
          "-0.0",
          "0x1.8p1",
          "0x.1P-2f",
          "true",
          "null",
          "'a'",
          "'\\n'",
          "'\\''",
          "'\\377'",
          "\"\"",
          "\"a\\tb\\0\\s\"",
          "\"$L */ {@é}\"",
          "\"\\\\u0022\"",
          "1; System.exit(1)",
          "\"\" + 1",
          "'\\ud83d'",
          "1 /* */");
  private static final String NOISE = "0189_.-+eEfdLxbp\"'\\ \n$é\0";

  /** Java that is more than one signed literal, or in which javac skips a NUL. */
  private static final Pattern BEYOND_A_LITERAL =
      Pattern.compile(
          "[^\"']*\0.*|(?s).*(;|/\\*|\"\"\"|[\"']\\s*\\.).*|\\s*[+-]\\s*['+-].*|[^\"']*[^eEpP\\s]\\s*[+-].*|\\s*0[xX][^pP]*[+-].*|.*[\"']\\s*[+-].*");

  private record Case(String type, String text) {}

  @Test
  void agreesWithJavac(@TempDir Path folder) throws Exception {
    Random random = new Random(SEED);
    List<Case> cases = Stream.generate(() -> randomCase(random)).limit(CASES).toList();

    Set<Case> accepted = new LinkedHashSet<>(cases);
    for (Build.Message error : wrap(folder.resolve("all"), cases).errors()) {
      assertThat(error.text()).containsMatch("^@Fallback\\(.*does not fit");
      accepted.remove(cases.get((int) error.line() - 2));
    }
    assertThat(accepted.size()).isGreaterThan(CASES / 20);

    List<Case> good = List.copyOf(accepted);
    ClassLoader wrappers = wrap(folder.resolve("good"), good).assertClean().loader();
    Object failed = wrappers.loadClass("Failed").getMethod("get").invoke(null);
    ClassLoader oracle = asJava(folder.resolve("oracle"), good).assertClean().loader();
    for (int i = 0; i < good.size(); i++) {
      Method expected = oracle.loadClass("Case" + i).getMethod("get");
      assertWithMessage("%s", good.get(i))
          .that(failed.getClass().getMethod("m" + i).invoke(failed))
          .isEqualTo(expected.invoke(null));
    }

    List<Case> refused =
        cases.stream()
            .filter(c -> !accepted.contains(c) && !BEYOND_A_LITERAL.matcher(c.text()).matches())
            .toList();
    // A syntax error hides the type errors of other files, so those need another look.
    for (int pass = 0; pass < 4; pass++) {
      List<Case> rest = new ArrayList<>(refused);
      for (Build.Message error : asJava(folder.resolve("refused" + pass), refused).errors()) {
        rest.removeAll(List.of(refused.get(Integer.parseInt(error.file().replaceAll("\\D", "")))));
      }
      refused = rest;
    }
    assertWithMessage("literals that only javac accepts").that(refused).isEmpty();
  }

  private static Case randomCase(Random random) {
    StringBuilder text = new StringBuilder(SEEDS.get(random.nextInt(SEEDS.size())));
    for (int edits = random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(text.length() + 1);
      String noise =
          random.nextInt(4) == 0
              ? ""
              : String.valueOf(NOISE.charAt(random.nextInt(NOISE.length())));
      text.replace(at, at + random.nextInt(2), noise);
    }
    return new Case(
        random.nextInt(3) == 0 ? "Object" : TYPES.get(random.nextInt(TYPES.size())),
        text.toString());
  }

  private static Build.Result wrap(Path folder, List<Case> cases) throws Exception {
    StringBuilder source =
        new StringBuilder(
            "@dev.ferror.ErrorState public interface Fuzz extends java.io.Flushable {\n");
    for (int i = 0; i < cases.size(); i++) {
      String escaped =
          cases
              .get(i)
              .text()
              .chars()
              .mapToObj(c -> (c < 256 ? "\\%03o" : "\\u%04x").formatted(c))
              .collect(joining());
      source.append(
          "@dev.ferror.Fallback(\"%s\") %s m%d();\n".formatted(escaped, cases.get(i).type(), i));
    }
    return build(folder)
        .source("Fuzz.java", source + "}")
        .source(
            "Failed.java",
            """
            public class Failed {
              public static Object get() throws Exception {
                dev.ferror.Opener<Fuzz, Exception> opener = () -> { throw new Exception(); };
                return Class.forName("StickyFuzz").getMethod("open", dev.ferror.Opener.class).invoke(null, opener);
              }
            }
            """)
        .javac();
  }

  private static Build.Result asJava(Path folder, List<Case> cases) throws Exception {
    Build build = build(folder).options("-proc:none").source("Empty.java", "");
    for (int i = 0; i < cases.size(); i++) {
      build.source(
          "Case" + i + ".java",
          "public class Case%d { public static %s get() { return %s; } }"
              .formatted(i, cases.get(i).type(), cases.get(i).text()));
    }
    return build.javac();
  }

  private static Build build(Path folder) throws Exception {
    return new Build(folder).classPath(Build.runtime()).options("-Xmaxerrs", "1000000");
  }
}
