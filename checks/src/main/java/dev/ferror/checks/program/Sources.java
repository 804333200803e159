package dev.ferror.checks.program;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.CompileStates;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Options;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Meter;
import dev.ferror.checks.flow.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** The source of the compilation's methods, where javac has it ready. */
public final class Sources {
  private final Enter enter;
  private final CompileStates stages;
  private final Map<ClassSymbol, Map<Symbol, Tree>> members = new HashMap<>();
  private final Map<ClassTree, List<Body>> neighbours = new HashMap<>();
  private final boolean staysReady;
  private final Map<MethodSymbol, Optional<Body>> byMethod = new HashMap<>();
  private final Map<Tree, Optional<Body>> bodies = new HashMap<>();
  private final Map<Body, Set<VarSymbol>> assignedFields = new HashMap<>();
  private final Map<ClassSymbol, Definitions> definitions = new HashMap<>();

  private final Meter meter;

  Sources(Context context, Meter meter) {
    this.meter = meter;
    enter = Enter.instance(context);
    stages = CompileStates.instance(context);
    // Under this policy every file is checked before any is rewritten.
    staysReady = "simple".equals(Options.instance(context).get("compilePolicy"));
  }

  public @Nullable Body body(@Nullable MethodSymbol method) {
    if (method == null) {
      return null;
    }
    meter.spend(1);
    Optional<Body> known = byMethod.get(method);
    if (known == null) {
      Tree declaration = membersOf(method.enclClass()).get(method);
      known = Optional.ofNullable(declaration == null ? null : bodyOf(declaration));
      // Under other compile policies, a class that is not ready now may be so later.
      if (declaration != null || enter.getEnv(method.enclClass()) == null) {
        byMethod.put(method, known);
      }
    }
    return known.isPresent() && !isRewritten(method) ? known.get() : null;
  }

  boolean staysReady() {
    return staysReady;
  }

  private boolean isRewritten(MethodSymbol method) {
    return !staysReady && tree(method.enclClass()) == null;
  }

  /** The top-level class around a symbol. Unlike javac's own method, it bears erroneous code. */
  static @Nullable ClassSymbol outermost(Symbol symbol) {
    for (Symbol inner = symbol; inner != null; inner = inner.owner) {
      if (inner instanceof ClassSymbol top && inner.owner instanceof Symbol.PackageSymbol) {
        return top;
      }
    }
    return null;
  }

  /** The tree of the top-level class around a symbol. */
  public @Nullable ClassTree treeAround(Symbol symbol) {
    ClassSymbol outermost = outermost(symbol);
    return outermost == null ? null : tree(outermost);
  }

  /** Every body in the top-level class around a symbol. */
  public List<Body> bodiesAround(Symbol symbol) {
    ClassTree tree = treeAround(symbol);
    return tree == null
        ? List.of()
        : neighbours.computeIfAbsent(tree, unused -> Body.allIn(tree, this::bodyOf));
  }

  /** A call, and the body that makes it. */
  public record Caller(Body body, Call call) {}

  /** The calls of a method in its own top-level class. */
  public List<Caller> callersAround(MethodSymbol method) {
    List<Caller> callers = new ArrayList<>();
    for (Body body : bodiesAround(method)) {
      for (Call call : body.calls()) {
        if (method.equals(call.method())) {
          callers.add(new Caller(body, call));
        }
      }
    }
    return callers;
  }

  /** The declaration of a field or method, if it is in sight. */
  public @Nullable Tree declaration(Symbol member) {
    return membersOf(member.enclClass()).get(member);
  }

  /** Whether a type comes from a source file of this compilation. */
  public boolean declares(TypeSymbol type) {
    return enter.getEnv(type) != null;
  }

  /** The classes that javac has entered, in an order that is the same in every run. */
  public List<ClassSymbol> classes() {
    List<ClassSymbol> classes = new ArrayList<>();
    for (Env<AttrContext> env : enter.getEnvs()) {
      if (env.tree instanceof JCTree.JCClassDecl declaration && declaration.sym != null) {
        classes.add(declaration.sym);
      }
    }
    classes.sort(Comparator.comparing(type -> type.flatName().toString()));
    return classes;
  }

  /** Whether {@link #definitions} has every value that a variable can take. */
  public boolean isAssignedOnlyInSight(VarSymbol variable) {
    return Nodes.isField(variable)
        ? (variable.flags() & (Flags.PRIVATE | Flags.FINAL)) != 0
        : variable.getKind() == ElementKind.LOCAL_VARIABLE
            || variable.getKind() == ElementKind.RESOURCE_VARIABLE;
  }

  /** Every value that a variable can take, nulls aside. Empty unless all are in sight. */
  public List<ExpressionTree> allValuesOf(@Nullable VarSymbol variable) {
    return variable != null && isAssignedOnlyInSight(variable)
        ? definitions(variable).of(variable)
        : List.of();
  }

  /** The initializers of a class's instances. */
  public List<Body> initializers(ClassSymbol type) {
    List<Body> initializers = new ArrayList<>();
    membersOf(type)
        .forEach(
            (member, tree) -> {
              Body body = member instanceof VarSymbol && !member.isStatic() ? bodyOf(tree) : null;
              if (body != null) {
                initializers.add(body);
              }
            });
    return initializers;
  }

  /** What the variables of a symbol's top-level class are given. */
  public Definitions definitions(Symbol symbol) {
    meter.spend(1);
    ClassSymbol outermost = outermost(symbol);
    ClassTree tree = outermost == null ? null : tree(outermost);
    return tree == null
        ? Definitions.NONE
        : definitions.computeIfAbsent(outermost, unused -> new Definitions(tree));
  }

  /** The fields that a method assigns, itself or through the methods that it calls on itself. */
  public Set<VarSymbol> fieldsAssignedBy(@Nullable MethodSymbol method) {
    Body body = body(method);
    if (body == null) {
      return Set.of();
    }
    Set<VarSymbol> fields = assignedFields.get(body);
    if (fields == null) {
      fields = Nodes.assignedIn(body.code());
      fields.removeIf(variable -> !Nodes.isField(variable));
      // Stored first, so that recursion ends.
      assignedFields.put(body, fields);
      for (Call call : body.calls()) {
        if (call.isOnThis() || call.isConstructorChain()) {
          fields.addAll(List.copyOf(fieldsAssignedBy(call.method())));
        }
      }
    }
    return fields;
  }

  /** The body of a member or lambda whose types are known. */
  public @Nullable Body bodyOf(Tree declaration) {
    return bodies.computeIfAbsent(declaration, d -> Optional.ofNullable(Body.of(d))).orElse(null);
  }

  private Map<Symbol, Tree> membersOf(@Nullable ClassSymbol type) {
    ClassTree tree = type == null ? null : tree(type);
    if (tree == null) {
      return Map.of();
    }
    return members.computeIfAbsent(
        type,
        unused -> {
          Map<Symbol, Tree> index = new LinkedHashMap<>();
          for (Tree member : tree.getMembers()) {
            Symbol symbol = Nodes.symbol(member);
            if (symbol != null) {
              index.put(symbol, member);
            }
          }
          return index;
        });
  }

  /** A class's tree has types only after attribution, and is rewritten by the later stages. */
  public @Nullable ClassTree tree(ClassSymbol type) {
    Env<AttrContext> own = enter.getEnv(type);
    ClassSymbol outermost = own == null ? null : outermost(type);
    Env<AttrContext> top = outermost == null ? null : enter.getEnv(outermost);
    boolean ready =
        top != null
            && stages.isDone(top, CompileStates.CompileState.ATTR)
            && !stages.isDone(top, CompileStates.CompileState.TRANSTYPES);
    return ready && own != null && own.tree instanceof ClassTree tree ? tree : null;
  }
}
