package dev.ferror.checks.models;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the text of one model file. */
final class ModelParser {
  static final String HEADER = "ferror-models";
  static final String VERSION = "1";
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();
  private static final String NAME = "[\\p{javaJavaIdentifierPart}]+";
  private static final Pattern TYPE = Pattern.compile("[\\p{javaJavaIdentifierPart}.]+");
  private static final Pattern METHOD =
      Pattern.compile("(\\*|" + NAME + "\\*?)(?:\\(([\\p{javaJavaIdentifierPart}.,\\[\\]]*)\\))?");
  private static final Map<String, Effect> EFFECTS = new HashMap<>();

  static {
    for (Effect effect : Effect.values()) {
      EFFECTS.put(effect.keyword(), effect);
    }
  }

  private final String file;
  private final List<Rule> rules;
  private final List<String> problems;
  private int lineNumber;

  private ModelParser(String file, List<Rule> rules, List<String> problems) {
    this.file = file;
    this.rules = rules;
    this.problems = problems;
  }

  /** Adds the rules of the good lines, and a problem for each bad one. */
  static void parse(String file, String text, List<Rule> rules, List<String> problems) {
    new ModelParser(file, rules, problems).lines(text);
  }

  /** The same for one line after a file's header. */
  static void parseLine(
      String file, int number, String line, List<Rule> rules, List<String> problems) {
    ModelParser parser = new ModelParser(file, rules, problems);
    parser.lineNumber = number;
    parser.rule(withoutComment(line));
  }

  private static String withoutComment(String line) {
    int comment = line.indexOf("//");
    return (comment < 0 ? line : line.substring(0, comment)).strip();
  }

  private void lines(String text) {
    boolean sawHeader = false;
    for (String raw : text.replace("\uFEFF", "").lines().toList()) {
      lineNumber++;
      String line = withoutComment(raw);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      if (sawHeader) {
        rule(line);
      } else if (!header(WORDS.splitToList(line))) {
        return;
      }
      sawHeader = true;
    }
  }

  private boolean header(List<String> words) {
    if (words.size() != 2 || !words.get(0).equals(HEADER)) {
      return problem("a model file starts with the line '" + HEADER + " " + VERSION + "'");
    }
    return words.get(1).equals(VERSION)
        || problem("this Ferror reads version " + VERSION + " of the format, not " + words.get(1));
  }

  private void rule(String line) {
    int equals = line.indexOf('=');
    if (equals < 0) {
      problem("expected 'TYPE#METHOD = EFFECT ...'");
      return;
    }
    List<Claim> claims = new ArrayList<>();
    for (String word : WORDS.split(line.substring(equals + 1))) {
      if (!claim(word, claims)) {
        return;
      }
    }
    int hash = line.substring(0, equals).indexOf('#');
    String type = line.substring(0, hash < 0 ? equals : hash).strip();
    if (!TYPE.matcher(type).matches()) {
      problem("'" + type + "' is not the name of a type");
    } else if (claims.isEmpty()) {
      problem("no effect after '='");
    } else if (hash < 0) {
      typeRule(type, claims);
    } else {
      methodRules(type, line.substring(hash + 1, equals), claims);
    }
  }

  private void typeRule(String type, List<Claim> claims) {
    if (claims.stream().allMatch(claim -> Models.TYPE_EFFECTS.contains(claim.effect()))) {
      rules.add(new Rule(type, "", null, claims, file, lineNumber));
    } else {
      problem("these effects need a method, as in '" + type + "#name'");
    }
  }

  private void methodRules(String type, String patterns, List<Claim> claims) {
    List<String> words = WORDS.splitToList(patterns.replace(", ", ","));
    if (words.isEmpty()) {
      problem("no method after '#'");
    }
    for (String pattern : words) {
      Matcher method = METHOD.matcher(pattern);
      if (!method.matches()) {
        problem("'" + pattern + "' is not a method such as read, read*, new or read(byte[],int)");
        return;
      }
      String parameters = method.group(2);
      rules.add(
          new Rule(
              type,
              method.group(1),
              parameters == null ? null : types(parameters),
              claims,
              file,
              lineNumber));
    }
  }

  private static List<String> types(String parameters) {
    List<String> types = new ArrayList<>();
    for (String written : Splitter.on(',').omitEmptyStrings().split(parameters)) {
      String type = written.equals("...") ? ".." : written.replace("...", "[]");
      types.add(type.equals("..") ? type : type.substring(type.lastIndexOf('.') + 1));
    }
    return types;
  }

  private boolean claim(String word, List<Claim> claims) {
    int colon = word.indexOf(':');
    String keyword = colon < 0 ? word : word.substring(0, colon);
    Effect effect = EFFECTS.get(keyword);
    if (effect == null) {
      return problem("unknown effect '" + keyword + "'");
    }
    if (!effect.takesPosition()) {
      return colon < 0
          ? claims.add(new Claim(effect, Claim.NOWHERE))
          : problem("'" + keyword + "' takes no position");
    }
    String position = colon < 0 ? "" : word.substring(colon + 1);
    if (position.equals("this") || position.equals("args")) {
      return claims.add(
          new Claim(effect, position.equals("this") ? Claim.RECEIVER : Claim.EVERY_ARGUMENT));
    }
    Integer index = Ints.tryParse(position);
    return (index != null && index >= 0)
        ? claims.add(new Claim(effect, index))
        : problem("'" + keyword + "' needs a position: :this, :args or an index such as :0");
  }

  private boolean problem(String what) {
    problems.add(file + ":" + lineNumber + ": " + what);
    return false;
  }
}
