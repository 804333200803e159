package dev.ferror.processor.source;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeVariableName;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A doc comment of the user's, cut down to what stays true and valid in the wrapper's file. */
record Javadoc(String description, List<String> tags) {
  /** A link would not resolve without the imports of the file that it comes from. */
  private static final Pattern LINK =
      Pattern.compile(
          "\\{@(?:link|linkplain|value)\\s+([^\\s(){}]+(?:\\([^(){}]*\\))?)\\s*([^{}]*)}");

  static Javadoc parse(String comment) {
    String text =
        LINK.matcher(comment.replace("{@inheritDoc}", ""))
            .replaceAll(
                link ->
                    Matcher.quoteReplacement(
                        link.group(2).isEmpty()
                            ? "{@code "
                                + link.group(1).replaceFirst("^#", "").replace('#', '.')
                                + "}"
                            : link.group(2)));
    List<String> blocks = new ArrayList<>();
    StringBuilder block = new StringBuilder();
    long depth = 0;
    for (String line : text.lines().toList()) {
      // Inside {@code ...}, a line may start with an annotation.
      if (depth == 0 && line.stripLeading().startsWith("@")) {
        blocks.add(block.toString().strip());
        block.setLength(0);
      }
      block.append(line.startsWith(" ") ? line.substring(1) : line).append('\n');
      if (depth > 0 || line.contains("{@")) {
        depth = Math.max(0, depth + count(line, '{') - count(line, '}'));
      }
    }
    blocks.add(block.toString().strip());
    return new Javadoc(blocks.get(0), blocks.subList(1, blocks.size()));
  }

  private static long count(String line, char wanted) {
    return line.chars().filter(c -> c == wanted).count();
  }

  /** Shows any text as code. */
  static String code(String text) {
    return text.matches("[^{}@\\\\*]*")
        ? "{@code " + text + "}"
        : text.codePoints()
            .mapToObj(c -> "{}@\\*<>&".indexOf(c) < 0 ? Character.toString(c) : "&#" + c + ";")
            .collect(joining("", "<code>", "</code>"));
  }

  /** The names that a {@code @param} tag may have. */
  static Set<String> parameterNames(
      List<TypeVariableName> variables, List<ParameterSpec> parameters) {
    return Stream.concat(
            variables.stream().map(v -> "<" + v.name() + ">"),
            parameters.stream().map(ParameterSpec::name))
        .collect(Collectors.toSet());
  }

  boolean hasDescription() {
    return !description.isEmpty();
  }

  Javadoc withIntroduction(String text) {
    Javadoc introduction = new Javadoc(text.strip(), tags);
    return hasDescription() ? introduction.withParagraph(description) : introduction;
  }

  Javadoc withParagraph(String text) {
    return new Javadoc(hasDescription() ? description + "\n\n<p>" + text : text, tags);
  }

  /** Returns the comment's text, for an element with these parameters and annotations. */
  String render(Set<String> parameters, List<AnnotationSpec> annotations) {
    boolean deprecated =
        annotations.stream().anyMatch(a -> a.type().equals(ClassName.get(Deprecated.class)));
    String kept =
        tags.stream()
            .filter(tag -> keeps(tag, parameters, deprecated))
            .map(tag -> tag + "\n")
            .collect(joining());
    // Nothing in the text may end the comment, not even through a Unicode escape.
    return (description + "\n" + (kept.isEmpty() ? "" : "\n" + kept))
        .replace("*/", "*&#47;")
        .replaceAll("(?m)^/", "&#47;")
        .replace("\\u", "&#92;u");
  }

  private static boolean keeps(String tag, Set<String> parameters, boolean deprecated) {
    String[] words = tag.split("\\s+", 3);
    return switch (words[0]) {
      case "@param" -> words.length > 1 && parameters.contains(words[1]);
      case "@deprecated" -> deprecated;
      case "@return", "@since" -> true;
      default -> false;
    };
  }
}
