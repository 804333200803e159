package dev.ferror.cli.source;

import com.google.common.base.Splitter;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Java that some sources are written in.
 *
 * @param version as the project states it; null if it states none
 * @param limitsApi whether the JDK's library is that version's too, as with {@code --release}, or
 *     the running JDK's, as with {@code -source}
 * @param preview whether preview features are on
 * @param modules modules of the JDK that are out of sight unless named, such as incubating ones
 */
public record Language(
    @Nullable String version, boolean limitsApi, boolean preview, List<String> modules) {
  private static final int OLDEST = 8;
  private static final int RUNNING = Runtime.version().feature();

  /** As {@code --release} means it. */
  public static Language release(@Nullable String version) {
    return new Language(version, version != null, false, List.of());
  }

  /**
   * The nearest that this JDK has to what a build asks of javac.
   *
   * @param arguments javac's arguments, of which the last of a name wins
   * @param tooNew is told if the build asks for a newer Java
   */
  public static Language ofBuild(List<String> arguments, Consumer<String> tooNew) {
    Optional<Integer> release = number(valuesOf(arguments, "--release"));
    Optional<Integer> stated = release.or(() -> number(valuesOf(arguments, "-source", "--source")));
    if (stated.orElse(RUNNING) > RUNNING) {
      tooNew.accept(
          "written for Java %d but checked on JDK %d; name a newer one with JAVA_HOME, or with a build plugin's javaHome"
              .formatted(stated.get(), RUNNING));
    }
    List<String> modules =
        valuesOf(arguments, "--add-modules").stream()
            .flatMap(names -> Splitter.on(',').splitToStream(names))
            .filter(
                name ->
                    stated.orElse(RUNNING) > OLDEST
                        && ModuleFinder.ofSystem().find(name).isPresent())
            .toList();
    return new Language(
        stated.map(number -> String.valueOf(Math.min(number, RUNNING))).orElse(null),
        release.orElse(RUNNING) < RUNNING && modules.isEmpty(),
        arguments.contains("--enable-preview"),
        modules);
  }

  private static List<String> valuesOf(List<String> arguments, String... names) {
    List<String> values = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      for (String name : names) {
        if (arguments.get(i).startsWith(name + "=")) {
          values.add(arguments.get(i).substring(name.length() + 1));
        } else if (arguments.get(i).equals(name) && i + 1 < arguments.size()) {
          values.add(arguments.get(i + 1));
        }
      }
    }
    return values;
  }

  private static Optional<Integer> number(List<String> versions) {
    return versions.stream()
        .map(version -> version.replaceFirst("^1\\.", ""))
        .filter(version -> version.matches("\\d{1,3}"))
        .map(Integer::valueOf)
        .reduce((earlier, later) -> later);
  }

  /** This language under the user's {@code --release}, if there is one. */
  public Language overriddenBy(@Nullable String release) {
    return release == null
        ? this
        : new Language(
            release, true, preview && release.equals(String.valueOf(RUNNING)), List.of());
  }

  /**
   * Whether javac is told the project's own version, so that a fix may use all that javac takes.
   */
  public boolean isKnown() {
    return version != null && (!preview || version.equals(String.valueOf(RUNNING)));
  }

  public List<String> javacOptions() {
    List<String> options = new ArrayList<>();
    boolean isTooOld = version != null && version.matches("[1-7]");
    String readAs = isTooOld ? String.valueOf(OLDEST) : version;
    if (isTooOld) {
      // javac may no longer know it, but the fixes must: Java 6 has no try-with-resources.
      options.add("-XDferror.release=" + version);
    }
    if (preview) {
      // A JDK has only its own previews. Most of an older one's have become part of the language.
      options.addAll(List.of("-source", String.valueOf(RUNNING), "--enable-preview"));
    } else if (readAs != null && limitsApi) {
      options.addAll(List.of("--release", readAs));
    } else if (readAs != null) {
      options.addAll(List.of("-source", readAs, "-XDignore.symbol.file"));
    }
    modules.forEach(module -> options.add("--add-modules=" + module));
    return options;
  }
}
