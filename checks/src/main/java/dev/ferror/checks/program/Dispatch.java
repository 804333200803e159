package dev.ferror.checks.program;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.PackageSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.TreeScanner;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Meter;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which methods a call can run. The compilation is taken to hold every implementation of its own
 * types, and only some of a library's.
 */
public final class Dispatch {
  /** Past this many, implementations say nothing that the declaration does not. */
  private static final int MOST_TARGETS = 24;

  private record Question(MethodSymbol method, TypeSymbol receiver) {}

  private final Sources sources;
  private final Types types;
  private final Map<Question, List<MethodSymbol>> known = new HashMap<>();
  private @Nullable Map<TypeSymbol, List<ClassSymbol>> subtypes;
  private @Nullable Set<TypeSymbol> lambdaTypes;
  private final Map<Call, List<Body>> knownBodies = new HashMap<>();

  private final Meter meter;

  Dispatch(Sources sources, Types types, Meter meter) {
    this.meter = meter;
    this.sources = sources;
    this.types = types;
  }

  /** Every method that a call can run. Empty if they are not known, or if there is none. */
  public List<MethodSymbol> targets(Call call) {
    MethodSymbol method = call.method();
    if (method == null) {
      return List.of();
    }
    if (!call.hasReceiver() || isFixed(method) || isOnSuper(call)) {
      return List.of(method);
    }
    Type declared = call.receiverType();
    TypeSymbol type = declared == null ? method.enclClass() : types.erasure(declared).tsym;
    Set<TypeSymbol> made = classesMadeFor(call.receiver());
    if (!made.isEmpty() && made.stream().allMatch(sources::declares)) {
      return implementations(method, made);
    }
    return targets(method, type);
  }

  /** Every method that runs for this one on an object of a type. */
  public List<MethodSymbol> targets(MethodSymbol method, TypeSymbol type) {
    if (isFixed(method) || Nodes.isFinal(type)) {
      return implementations(method, Set.of(type));
    }
    if (!sources.declares(type)) {
      return List.of();
    }
    Question question = new Question(method, type);
    List<MethodSymbol> targets = known.get(question);
    if (targets == null) {
      Set<TypeSymbol> family = family(type);
      boolean hasLambda =
          isAbstract(method) && family.stream().anyMatch(this::isImplementedByLambda);
      family.removeIf(member -> (member.flags() & (Flags.ABSTRACT | Flags.INTERFACE)) != 0);
      // A class that only other projects extend still has its own concrete methods.
      targets =
          hasLambda ? List.of() : implementations(method, family.isEmpty() ? Set.of(type) : family);
      known.put(question, targets);
    }
    return targets;
  }

  /** The bodies of all of a call's targets. Empty unless every one is in sight. */
  public List<Body> bodies(Call call) {
    meter.spend(1);
    List<Body> found = knownBodies.get(call);
    if (found == null) {
      found = findBodies(call);
      // Under other compile policies, a body is in sight only for a while.
      if (sources.staysReady()) {
        knownBodies.put(call, found);
      }
    }
    return found;
  }

  /**
   * The bodies of a helper: those that the call can run, or else the one that it names. Empty for
   * an abstract method, whose implementations may have little in common.
   */
  public List<Body> helpers(Call call) {
    Body named = sources.body(call.method());
    List<Body> all = named == null ? List.of() : bodies(call);
    return named != null && all.isEmpty() ? List.of(named) : all;
  }

  /** The body of a helper that nothing overrides. */
  public @Nullable Body onlyHelper(Call call) {
    List<Body> helpers = helpers(call);
    return helpers.size() == 1 ? helpers.get(0) : null;
  }

  private List<Body> findBodies(Call call) {
    List<Body> bodies = new ArrayList<>(1);
    for (MethodSymbol target : targets(call)) {
      Body body = sources.body(target);
      if (body == null) {
        return List.of();
      }
      bodies.add(body);
    }
    return bodies;
  }

  /** A type of this compilation, and all that extend it. */
  public Set<TypeSymbol> family(TypeSymbol type) {
    Set<TypeSymbol> family = new LinkedHashSet<>();
    addFamily(type, family);
    return family;
  }

  private void addFamily(TypeSymbol type, Set<TypeSymbol> family) {
    meter.spend(1);
    if (family.add(type)) {
      for (ClassSymbol subtype : subtypes().getOrDefault(type, List.of())) {
        addFamily(subtype, family);
      }
    }
  }

  private List<MethodSymbol> implementations(MethodSymbol method, Set<TypeSymbol> classes) {
    Set<MethodSymbol> found = new LinkedHashSet<>();
    for (TypeSymbol type : classes) {
      MethodSymbol target = isFixed(method) ? method : implementation(method, type);
      if (target == null || (found.add(target) && found.size() > MOST_TARGETS)) {
        return List.of();
      }
    }
    return List.copyOf(found);
  }

  private @Nullable MethodSymbol implementation(MethodSymbol method, TypeSymbol type) {
    MethodSymbol inClass = method.implementation(type, types, false);
    if (inClass != null && !isAbstract(inClass)) {
      return inClass;
    }
    for (MethodSymbol candidate : types.interfaceCandidates(type.type, method)) {
      if (candidate.isDefault()) {
        return candidate;
      }
    }
    return null;
  }

  /** The classes of a receiver that is only ever made with {@code new}, else none. */
  private Set<TypeSymbol> classesMadeFor(@Nullable ExpressionTree receiver) {
    if (receiver == null) {
      return Set.of();
    }
    VarSymbol variable = Nodes.variable(receiver);
    boolean isSeenWhole = variable != null && sources.isAssignedOnlyInSight(variable);
    List<ExpressionTree> values =
        variable != null && isSeenWhole
            ? sources.definitions(variable).of(variable)
            : List.of(receiver);
    Set<TypeSymbol> classes = new LinkedHashSet<>();
    for (ExpressionTree value : values) {
      Type type = Nodes.bare(value) instanceof NewClassTree creation ? Nodes.type(creation) : null;
      if (type == null || Nodes.isErroneous(type)) {
        return Set.of();
      }
      classes.add(type.tsym);
    }
    return classes;
  }

  private Map<TypeSymbol, List<ClassSymbol>> subtypes() {
    if (subtypes == null) {
      Map<TypeSymbol, List<ClassSymbol>> index = new HashMap<>();
      for (ClassSymbol type : sources.classes()) {
        for (Type supertype : types.directSupertypes(type.type)) {
          index.computeIfAbsent(supertype.tsym, unused -> new ArrayList<>()).add(type);
        }
      }
      subtypes = index;
    }
    return subtypes;
  }

  private boolean isImplementedByLambda(TypeSymbol type) {
    if (!type.isInterface() || !types.isFunctionalInterface(type)) {
      return false;
    }
    if (lambdaTypes == null) {
      Set<TypeSymbol> found = new HashSet<>();
      for (ClassSymbol top : sources.classes()) {
        ClassTree tree = top.owner instanceof PackageSymbol ? sources.tree(top) : null;
        if (tree != null) {
          new LambdaTypes(found).scan((JCTree) tree);
        }
      }
      lambdaTypes = found;
    }
    return lambdaTypes.contains(type);
  }

  private static final class LambdaTypes extends TreeScanner {
    private final Set<TypeSymbol> found;

    LambdaTypes(Set<TypeSymbol> found) {
      this.found = found;
    }

    @Override
    public void visitLambda(JCTree.JCLambda lambda) {
      add(lambda.type);
      super.visitLambda(lambda);
    }

    @Override
    public void visitReference(JCTree.JCMemberReference reference) {
      add(reference.type);
      super.visitReference(reference);
    }

    private void add(@Nullable Type type) {
      if (type != null) {
        found.add(type.tsym);
      }
    }
  }

  private static boolean isOnSuper(Call call) {
    Tree receiver = call.receiver();
    if (receiver instanceof MemberSelectTree qualified) {
      return qualified.getIdentifier().contentEquals("super");
    }
    return receiver instanceof JCTree.JCIdent name && name.name.contentEquals("super");
  }

  public static boolean isFixed(MethodSymbol method) {
    return method.isConstructor()
        || (method.flags() & (Flags.PRIVATE | Flags.STATIC | Flags.FINAL)) != 0;
  }

  private static boolean isAbstract(MethodSymbol method) {
    return (method.flags() & Flags.ABSTRACT) != 0 && !method.isDefault();
  }
}
