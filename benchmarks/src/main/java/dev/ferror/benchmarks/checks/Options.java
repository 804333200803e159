package dev.ferror.benchmarks.checks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The command line. */
record Options(List<String> parts, Map<String, String> values) {
  private static final Pattern VALID =
      Pattern.compile(
          "--(count|seed|runs)=[1-9]\\d{0,8}|--errorprone=[\\d.]+|--(only|table|applications)=.+|--record");

  /** Empty if an option is not valid. */
  static Optional<Options> parse(String[] args) {
    List<String> parts = new ArrayList<>();
    Map<String, String> values = new HashMap<>();
    for (String arg : args) {
      if (!arg.startsWith("-")) {
        parts.add(arg);
      } else if (VALID.matcher(arg).matches()) {
        String[] pair = arg.substring(2).split("=", 2);
        values.put(pair[0], pair[pair.length - 1]);
      } else {
        return Optional.empty();
      }
    }
    return Optional.of(new Options(parts, values));
  }

  int number(String name, int otherwise) {
    return Integer.parseInt(values.getOrDefault(name, Integer.toString(otherwise)));
  }

  Optional<Path> path(String name) {
    return Optional.ofNullable(values.get(name)).map(Path::of).map(Path::toAbsolutePath);
  }

  boolean records() {
    return values.containsKey("record");
  }

  String errorProne() {
    return values.getOrDefault("errorprone", ErrorProne.NEWEST);
  }

  List<String> errorProneVersions() {
    return values.containsKey("errorprone")
        ? List.of(errorProne())
        : List.of(ErrorProne.OLDEST, ErrorProne.NEWEST);
  }

  /** Those of {@code all} that {@code --only} leaves. */
  <T> List<T> select(List<T> all, Function<T, String> name) throws IOException {
    String only = values.get("only");
    if (only == null) {
      return all;
    }
    List<String> wanted = List.of(only.split(",", -1));
    List<String> known = all.stream().map(name).toList();
    if (!known.containsAll(wanted)) {
      throw new IOException("--only=" + only + ": choose from " + String.join(", ", known));
    }
    return all.stream().filter(each -> wanted.contains(name.apply(each))).toList();
  }
}
