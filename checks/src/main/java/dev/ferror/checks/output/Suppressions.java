package dev.ferror.checks.output;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.google.errorprone.bugpatterns.BugChecker;
import com.google.errorprone.names.LevenshteinEditDistance;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreeScanner;
import com.sun.tools.javac.code.Attribute;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.Context;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.settings.FormerNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The places where the user has silenced a check, and which of them were needed. */
public final class Suppressions {
  /**
   * A suppression that silenced nothing.
   *
   * @param check the check that it names; null if it names none
   */
  public record Unused(int offset, @Nullable String check, String message) {}

  private record Use(Symbol declaration, String name) {}

  private static final String PREFIX = "ferror:";
  private static final String ALL = "all";

  /** The name that javac and Eclipse have for leaks. */
  private static final String RESOURCE = "resource";

  /** The rules of Sonar for the same mistakes. */
  private static final Map<String, String> SONAR =
      Map.of("ResourceLeak", "S2095", "IgnoredReadResult", "S2674");

  private final Map<CompilationUnitTree, List<IgnoreComment>> comments = new HashMap<>();
  private final Set<IgnoreComment> usedComments = new HashSet<>();
  private final Set<Use> usedNames = new HashSet<>();

  private Suppressions() {}

  public static Suppressions of(Context context) {
    Suppressions known = context.get(Suppressions.class);
    if (known == null) {
      known = new Suppressions();
      context.put(Suppressions.class, known);
    }
    return known;
  }

  /** Whether anything silences a finding. All that does so counts as used. */
  boolean silence(BugChecker check, Site site) {
    Set<String> names = namesOf(check);
    boolean silenced = use(site.owners(), Sets.union(names, Set.of(ALL)));
    // The mark on a connection must not hide the leak of a statement that it makes.
    if (!names.contains(RESOURCE)) {
      silenced |= use(site.subjects(), names);
    }
    for (IgnoreComment comment :
        commentsIn(site.path().getCompilationUnit(), site.state()::getSourceCode)) {
      if (names.contains(comment.name()) && site.lines().contains(comment.line())) {
        usedComments.add(comment);
        silenced = true;
      }
    }
    return silenced;
  }

  private static Set<String> namesOf(BugChecker check) {
    String name = check.canonicalName();
    Set<String> names = new HashSet<>(check.allNames());
    names.add(PREFIX + name);
    names.addAll(FormerNames.of(name));
    if (SONAR.containsKey(name)) {
      names.addAll(List.of("java:" + SONAR.get(name), "squid:" + SONAR.get(name)));
    }
    return names;
  }

  private boolean use(List<Symbol> declarations, Set<String> names) {
    List<Use> uses =
        declarations.stream()
            .flatMap(
                declaration ->
                    namesOn(declaration).stream()
                        .filter(names::contains)
                        .map(name -> new Use(declaration, name)))
            .toList();
    usedNames.addAll(uses);
    return !uses.isEmpty();
  }

  private static List<String> namesOn(Symbol declaration) {
    List<String> names = new ArrayList<>();
    for (Attribute.Compound annotation : declaration.getRawAttributes()) {
      if (annotation.type.tsym.getQualifiedName().contentEquals("java.lang.SuppressWarnings")
          && !annotation.values.isEmpty()
          && annotation.values.head.snd instanceof Attribute.Array array) {
        for (Attribute value : array.values) {
          names.add(String.valueOf(value.getValue()));
        }
      }
    }
    return names;
  }

  private List<IgnoreComment> commentsIn(
      CompilationUnitTree file, Supplier<@Nullable CharSequence> text) {
    return comments.computeIfAbsent(
        file, key -> IgnoreComment.allIn(file, Objects.toString(text.get(), "")));
  }

  /**
   * Those of a file that has been checked. A name that other tools read too, such as {@code
   * "resource"}, is left out.
   *
   * @param checks the names of all checks
   */
  public List<Unused> unusedIn(CompilationUnitTree file, String text, Set<String> checks) {
    List<Unused> unused = new ArrayList<>();
    for (IgnoreComment comment : commentsIn(file, () -> text)) {
      if (!usedComments.contains(comment)) {
        String form = (IgnoreComment.MARK + " " + comment.name()).strip();
        unused.add(describe(comment.offset(), "'" + form + "'", comment.name(), checks));
      }
    }
    if (text.contains("SuppressWarnings")) {
      annotated(file)
          .asMap()
          .forEach((offset, declarations) -> addUnused(offset, declarations, checks, unused));
    }
    unused.sort(Comparator.comparingInt(Unused::offset));
    return unused;
  }

  private void addUnused(
      int offset, Collection<Symbol> declarations, Set<String> checks, List<Unused> unused) {
    for (String name : namesOn(declarations.iterator().next())) {
      boolean isPrefixed = name.startsWith(PREFIX);
      String bare = isPrefixed ? name.substring(PREFIX.length()) : name;
      if ((isPrefixed || nearest(bare, checks).isPresent())
          && declarations.stream()
              .noneMatch(declaration -> usedNames.contains(new Use(declaration, name)))) {
        unused.add(describe(offset, "@SuppressWarnings(\"" + name + "\")", bare, checks));
      }
    }
  }

  private static Unused describe(int offset, String form, String name, Set<String> checks) {
    return checks.contains(name)
        ? new Unused(offset, name, form + " silences nothing")
        : new Unused(
            offset,
            null,
            form
                + " names no check"
                + nearest(name, checks).map(check -> "; did you mean " + check + "?").orElse(""));
  }

  private static Optional<String> nearest(String name, Set<String> checks) {
    return checks.stream()
        .filter(
            check ->
                LevenshteinEditDistance.getEditDistance(check, name, /* caseSensitive= */ false)
                    <= 2)
        .sorted()
        .findFirst();
  }

  /** By the offset of their modifiers, which {@code int a, b;} and a record's parts share. */
  private static ListMultimap<Integer, Symbol> annotated(CompilationUnitTree file) {
    ListMultimap<Integer, Symbol> annotated = ArrayListMultimap.create();
    new TreeScanner<@Nullable Void, @Nullable Void>() {
      @Override
      public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        ModifiersTree modifiers = tree == null ? null : TreeInfo.getModifiers((JCTree) tree);
        Symbol declaration = modifiers == null ? null : Nodes.symbol(tree);
        if (modifiers != null && declaration != null && !modifiers.getAnnotations().isEmpty()) {
          annotated.put(((JCTree) modifiers.getAnnotations().get(0)).pos, declaration);
        }
        return super.scan(tree, null);
      }
    }.scan(file, null);
    return annotated;
  }
}
