package dev.ferror.checks.differential;

import java.net.URI;
import java.util.List;
import javax.tools.SimpleJavaFileObject;

/** A top-level class of the package {@code generated}. */
final class Source extends SimpleJavaFileObject {
  static final String PACKAGE = "generated";
  static final Source JOB = new Source("Job", Grammar.resource("Job.java.txt"));

  final String className;
  final String text;

  Source(String className, String text) {
    super(URI.create("string:///" + PACKAGE + "/" + className + ".java"), Kind.SOURCE);
    this.className = className;
    this.text = text;
  }

  /** Lays out a class around members that have one statement or brace a line. */
  static Source of(String className, List<String> imports, String members) {
    StringBuilder text = new StringBuilder("package " + PACKAGE + ";\n\n");
    imports.forEach(name -> text.append("import ").append(name).append(";\n"));
    text.append("\npublic class ").append(className).append(" {\n");
    int depth = 1;
    for (String line : members.lines().map(String::strip).filter(s -> !s.isEmpty()).toList()) {
      depth -= line.startsWith("}") ? 1 : 0;
      text.append("  ".repeat(depth)).append(line).append('\n');
      depth += line.endsWith("{") ? 1 : 0;
    }
    return new Source(className, text.append("}\n").toString());
  }

  Source withText(String newText) {
    return new Source(className, newText);
  }

  String numbered() {
    StringBuilder listing = new StringBuilder();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).matches("(import|package) .*|")) {
        listing.append("%3d %s%n".formatted(i + 1, lines.get(i)));
      }
    }
    return listing.toString();
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }
}
