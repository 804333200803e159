package dev.ferror.checks.differential;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Weighted templates of Java source, read from a resource.
 *
 * <p>{@code rule NAME} is followed by its alternatives, each {@code WEIGHT GUARDS: TEXT}, with
 * further lines indented deeper. {@code member NAME} is followed by a field or helper. In a text:
 *
 * <ul>
 *   <li>{@code $name} is a binding's value;
 *   <li>{@code %name} is a fresh identifier, the same throughout the alternative;
 *   <li>{@code @rule} or {@code @rule[name=value,...]} expands a rule, which inherits all bindings.
 * </ul>
 *
 * <p>A guard is {@code name} (bound and not empty), {@code name=value}, either of those after
 * {@code !}, {@code once} (per method) or {@code spend} (uses up some of the method's size).
 */
record Grammar(Map<String, List<Alternative>> rules, Map<String, String> members) {
  private static final Pattern ALTERNATIVE =
      Pattern.compile("  (\\d+)([^:]*):(.*)", Pattern.DOTALL);

  record Alternative(int weight, List<String> guards, String text) {}

  /** A rule of a later resource takes the place of one of its name in an earlier one. */
  static Grammar load(List<String> resources) {
    Grammar grammar = new Grammar(new LinkedHashMap<>(), new LinkedHashMap<>());
    String text =
        resources.stream()
            .map(Grammar::resource)
            .collect(Collectors.joining())
            .replaceAll("(?m)^(#.*)?\n", "");
    for (String section : Splitter.onPattern("\n(?=\\S)").split(text)) {
      List<String> headAndBody = Splitter.on('\n').limit(2).splitToList(section);
      List<String> head = Splitter.on(' ').splitToList(headAndBody.get(0));
      if (head.get(0).equals("member")) {
        grammar.members.put(head.get(1), headAndBody.get(1));
      } else {
        grammar.rules.put(head.get(1), alternatives(headAndBody.get(1)));
      }
    }
    return grammar;
  }

  static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource(Grammar.class, name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Alternative> alternatives(String body) {
    List<Alternative> alternatives = new ArrayList<>();
    for (String text : Splitter.onPattern("\n(?=  \\d)").split(body)) {
      Matcher parts = ALTERNATIVE.matcher(text);
      if (!parts.matches()) {
        throw new IllegalArgumentException("Not an alternative: " + text);
      }
      alternatives.add(
          new Alternative(
              Integer.parseInt(parts.group(1)),
              Splitter.on(' ').omitEmptyStrings().splitToList(parts.group(2)),
              parts.group(3).strip()));
    }
    return alternatives;
  }
}
