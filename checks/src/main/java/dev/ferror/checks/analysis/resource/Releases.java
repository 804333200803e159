package dev.ferror.checks.analysis.resource;

import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Budget;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Judges how a class releases one resource that it keeps in fields. */
final class Releases {
  /** The methods by which users of an object let go of it. */
  private static final Pattern RELEASES =
      Pattern.compile("close|stop|shut[dD]own|dispose|destroy|terminate|clean[uU]p|tearDown");

  /** Those, and the parts and hooks that they are made of, such as {@code doStop}. */
  private static final Pattern PARTS =
      Pattern.compile("(?i).*(close|stop|shutdown|dispose|destroy|terminate|cleanup|teardown).*");

  /** Other methods with which an object's work comes to its end. */
  private static final Pattern ENDS =
      Pattern.compile(
          "(?i:.*(release|disconnect|finish|commit|abort|cancel|complete).*)|run|call|end([A-Z].*)?");

  private final Ownership ownership;
  private final Program program;
  private final Set<VarSymbol> fields;
  private final VarSymbol field;
  private final Budget budget;

  Releases(Ownership ownership, Set<VarSymbol> fields, Budget budget) {
    this.ownership = ownership;
    this.program = ownership.program;
    this.fields = fields;
    this.field = fields.iterator().next();
    this.budget = budget;
  }

  /** Whether a method is named as one that releases its object, or as a step of that. */
  static boolean isPartOfRelease(MethodSymbol method) {
    return !method.isStatic() && !method.isConstructor() && PARTS.matcher(method.name).matches();
  }

  /** The method of release that should close the resource, if nothing does. */
  @Nullable MethodSymbol missingIt() {
    List<MethodSymbol> releases = releases(field.enclClass());
    if (releases.isEmpty() || isShared()) {
      return null;
    }
    for (MethodSymbol release : releases) {
      Body body = program.sources().body(release);
      if (body != null && looksAfterIt(body)) {
        return null;
      }
    }
    return users().stream().anyMatch(this::looksAfterIt) ? null : releases.get(0);
  }

  private @Nullable MethodSymbol inheritedRelease(ClassSymbol type) {
    MethodSymbol close = ownership.types.close(type.type);
    for (Type parent : close == null ? program.types().closure(type.type) : List.<Type>of()) {
      for (Body body : ownership.owners.methodsOf(parent.tsym)) {
        MethodSymbol method = body.method();
        if (method != null && !method.isPrivate() && RELEASES.matcher(method.name).matches()) {
          return method;
        }
      }
    }
    return close;
  }

  /** A class's own methods of release, else the one that it inherits. */
  private List<MethodSymbol> releases(ClassSymbol type) {
    List<MethodSymbol> releases = new ArrayList<>();
    for (Body body : ownership.owners.methodsOf(type)) {
      MethodSymbol method = body.method();
      if (method != null && !method.isPrivate() && RELEASES.matcher(method.name).matches()) {
        releases.add(method.name.contentEquals("close") ? 0 : releases.size(), method);
      }
    }
    MethodSymbol inherited = releases.isEmpty() ? inheritedRelease(type) : null;
    return inherited == null || (inherited.flags() & Flags.ABSTRACT) != 0
        ? releases
        : List.of(inherited);
  }

  /** Whether code that is not read here can reach the field. */
  private boolean isShared() {
    for (VarSymbol one : fields) {
      if ((one.flags() & Flags.PUBLIC) != 0
          || ownership.owners.isNamedThroughAnother(one.enclClass(), one::equals)) {
        return true;
      }
    }
    return false;
  }

  /** The bodies of the class, its neighbours and its subclasses that name the field. */
  private Set<Body> users() {
    Set<Body> users = new LinkedHashSet<>(program.sources().bodiesAround(field));
    if (!field.isPrivate()) {
      for (TypeSymbol subclass : program.dispatch().family(field.enclClass())) {
        users.addAll(program.sources().bodiesAround(subclass));
      }
    }
    users.removeIf(body -> Collections.disjoint(Nodes.namedIn(body.code()), fields));
    return users;
  }

  /** Whether a body gives the resource away, or closes it as part of ending the object's work. */
  private boolean looksAfterIt(Body body) {
    State entry = EntryStates.lent(body, List.copyOf(fields));
    Journal journal =
        new Tracker(ownership, body, Mode.CALM).inFields(fields).followTagged(entry, budget);
    MethodSymbol method = body.method();
    boolean helps =
        method == null || isPartOfRelease(method) || ENDS.matcher(method.name).matches();
    return !journal.handovers.isEmpty()
        || !fields.containsAll(journal.stores)
        || (helps && journal.isLentToUnknown)
        || journal.closes.stream().anyMatch(close -> helps || isInFinally(close, body));
  }

  private static boolean isInFinally(Tree close, Body body) {
    Tree cleanup =
        body.enclosing(
            close,
            tree ->
                body.parent(tree) instanceof TryTree statement
                    && (tree.equals(statement.getFinallyBlock())
                        || statement.getResources().contains(tree)));
    return cleanup != null;
  }
}
