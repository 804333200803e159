package dev.ferror.checks.differential;

import com.google.common.base.Splitter;
import dev.ferror.checks.differential.Grammar.Alternative;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One random method drawn from a grammar. */
final class Expansion {
  private static final Pattern BINDING = Pattern.compile("\\$(\\w+)");
  private static final Pattern FRESH = Pattern.compile("%(\\w+)");
  private static final Pattern CALL = Pattern.compile("@(\\w+)(?:\\[([^\\]]*)\\])?");

  private final Grammar grammar;
  private final Random random;
  private final Set<Alternative> used = new HashSet<>();
  private final Map<String, Integer> namesTaken = new HashMap<>();
  private int size;

  private Expansion(Grammar grammar, Random random) {
    this.grammar = grammar;
    this.random = random;
    this.size = random.nextInt(4);
  }

  /** The method, followed by the members that it needs. */
  static String classBody(Grammar grammar, Random random) {
    StringBuilder body =
        new StringBuilder(new Expansion(grammar, random).expand("start", Map.of()));
    Set<String> added = new HashSet<>();
    for (int before = -1; before != added.size(); ) {
      before = added.size();
      Set<String> words = new HashSet<>(Splitter.onPattern("\\W+").splitToList(body));
      grammar
          .members()
          .forEach(
              (name, text) -> {
                if (words.contains(name) && added.add(name)) {
                  body.append('\n').append(text);
                }
              });
    }
    return body.toString();
  }

  private String expand(String rule, Map<String, String> bindings) {
    String text = choose(rule, bindings).text();
    text = BINDING.matcher(text).replaceAll(name -> bindings.get(name.group(1)));
    Map<String, String> fresh = new HashMap<>();
    text =
        FRESH.matcher(text).replaceAll(name -> fresh.computeIfAbsent(name.group(1), this::number));
    return CALL.matcher(text)
        .replaceAll(
            call -> Matcher.quoteReplacement(expand(call.group(1), bind(bindings, call.group(2)))));
  }

  private String number(String name) {
    return name + namesTaken.merge(name, 1, Integer::sum);
  }

  private static Map<String, String> bind(Map<String, String> inherited, String arguments) {
    if (arguments == null) {
      return inherited;
    }
    Map<String, String> bindings = new HashMap<>(inherited);
    bindings.putAll(
        Splitter.on(',').withKeyValueSeparator(Splitter.on('=').limit(2)).split(arguments));
    return bindings;
  }

  private Alternative choose(String rule, Map<String, String> bindings) {
    List<Alternative> open =
        grammar.rules().getOrDefault(rule, List.of()).stream()
            .filter(each -> each.guards().stream().allMatch(guard -> holds(guard, each, bindings)))
            .toList();
    if (open.isEmpty()) {
      throw new IllegalStateException("No alternative of '" + rule + "' fits " + bindings);
    }
    int ticket = random.nextInt(open.stream().mapToInt(Alternative::weight).sum());
    int index = 0;
    while (ticket >= open.get(index).weight()) {
      ticket -= open.get(index++).weight();
    }
    Alternative chosen = open.get(index);
    used.add(chosen);
    if (chosen.guards().contains("spend")) {
      size--;
    }
    return chosen;
  }

  private boolean holds(String guard, Alternative alternative, Map<String, String> bindings) {
    if (guard.startsWith("!")) {
      return !holds(guard.substring(1), alternative, bindings);
    }
    int equals = guard.indexOf('=');
    if (equals >= 0) {
      return guard.substring(equals + 1).equals(bindings.get(guard.substring(0, equals)));
    }
    return switch (guard) {
      case "once" -> !used.contains(alternative);
      case "spend" -> size > 0;
      default -> !bindings.getOrDefault(guard, "").isEmpty();
    };
  }
}
