package dev.ferror.benchmarks.checks;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Code that is hard on a flow analysis. Each has a leak, so silence means a method was dropped. */
record Shape(String name, String members) {
  private static final String OPEN = "new FileInputStream(name)";

  static final List<Shape> ALL =
      List.of(
          statements(5000), resources(50), nestedTrys(15), flags(40), helpers(50), helpers(2000));

  String source() {
    return "import java.io.*;\n\nabstract class Shape {\nabstract boolean ask();\n"
        + members
        + "}\n";
  }

  private static Shape statements(int count) {
    String body =
        repeat(
            count / 4,
            "int c# = in.read();\nif (c# < 0) throw new EOFException();\nsum += (byte) c#;\nif (ask()) sum++;\n");
    return method(
        "statements-" + count, "InputStream in = " + OPEN + ";\n" + body + "in.close();\n");
  }

  private static Shape resources(int count) {
    return method(
        "resources-" + count,
        repeat(count, "InputStream in# = null;\n")
            + "try {\n"
            + repeat(count, "if (ask()) in# = " + OPEN + ";\n")
            + "} finally {\n"
            + repeat(count, "if (in# != null) in#.close();\n")
            + "}\n");
  }

  private static Shape nestedTrys(int depth) {
    String body = "if (ask()) return " + OPEN + ".read();\n";
    for (int i = 0; i < depth; i++) {
      body =
          """
          InputStream in%1$d = %2$s;
          try {
          sum += in%1$d.read();
          %3$s} catch (EOFException e) {
          if (ask()) return -1;
          } finally {
          in%1$d.close();
          }
          """
              .formatted(i, OPEN, body);
    }
    return method("trys-" + depth, body);
  }

  private static Shape flags(int count) {
    return method(
        "flags-" + count,
        "InputStream in = "
            + OPEN
            + ";\n"
            + repeat(count, "boolean flag# = false;\nif (ask()) flag# = true;\n")
            + repeat(count, "if (flag#) sum += in.read();\n")
            + "in.close();\n");
  }

  private static Shape helpers(int depth) {
    StringBuilder members = new StringBuilder(method("", "sum += open0(name).read();\n").members());
    for (int i = 0; i < depth; i++) {
      String result = i + 1 < depth ? "open" + (i + 1) + "(name)" : OPEN;
      members.append(
          "private InputStream open%d(String name) throws IOException { return %s; }%n"
              .formatted(i, result));
    }
    return new Shape("helpers-" + depth, members.toString());
  }

  private static Shape method(String name, String body) {
    return new Shape(
        name,
        "int run(String name) throws IOException {\nint sum = 0;\n" + body + "return sum;\n}\n");
  }

  /** Copies of {@code text}, with each one's number for {@code #}. */
  private static String repeat(int count, String text) {
    return IntStream.range(0, count)
        .mapToObj(i -> text.replace("#", Integer.toString(i)))
        .collect(Collectors.joining());
  }
}
