package dev.ferror.checks.facts;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Definitions;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * Traces a stream back to its sources: through the assignments that reach a use, wrappers and
 * views, every body that a call can run, and the callers in the same top-level class.
 */
final class Origins {
  private static final int MOST_CHAINS = 32;
  private static final int DEEPEST = 48;

  private static final List<String> ADDRESSES =
      List.of("java.net.URL", "java.net.URI", "java.net.URLConnection");
  private static final Set<String> PLAIN_FILTERS =
      Set.of("java.io.FilterInputStream", "java.io.DataInputStream");

  private final Program program;
  private final ReachingValues reaching;
  private final Map<Object, Set<Chain>> known = new HashMap<>();

  /** What is being traced, outermost first. Meeting one again adds nothing. */
  private final List<Object> open = new ArrayList<>();

  /** The outermost of those that the current trace has met again. */
  private int cycleStart = Integer.MAX_VALUE;

  Origins(Program program) {
    this.program = program;
    this.reaching = new ReachingValues(program);
  }

  Set<Chain> of(Tree stream) {
    return withCallers(trace(stream));
  }

  /** Replaces each parameter at a root with what its method's callers pass. */
  private Set<Chain> withCallers(Set<Chain> chains) {
    return substitute(chains, parameter -> once(parameter, () -> ofArguments(parameter)));
  }

  private Set<Chain> ofArguments(VarSymbol parameter) {
    Definitions definitions = program.sources().definitions(parameter);
    Set<Chain> chains = new LinkedHashSet<>();
    definitions.argumentsInSight(parameter).forEach(argument -> chains.addAll(of(argument)));
    if (definitions.argumentsFor(parameter).isEmpty()) {
      chains.add(Chain.of(Source.CALLER, parameter, parameter.type));
    }
    return byType(chains, parameter.type);
  }

  private static Set<Chain> substitute(
      Set<Chain> chains, Function<VarSymbol, @Nullable Set<Chain>> arguments) {
    Set<Chain> all = new LinkedHashSet<>();
    for (Chain chain : chains) {
      Set<Chain> given =
          chain.root() instanceof VarSymbol root && root.getKind() == ElementKind.PARAMETER
              ? arguments.apply(root)
              : null;
      if (given == null) {
        all.add(chain);
        continue;
      }
      for (Chain inner : given) {
        Type type = chain.wrappers().isEmpty() ? inner.type() : chain.type();
        Chain whole = inner.under(chain.wrappers(), type, chain.isPlain());
        all.add(isVague(whole) && !isVague(chain) ? whole.from(chain.source()) : whole);
      }
    }
    return all;
  }

  /** The chains of a value, as far back as the parameters of its method. */
  private Set<Chain> trace(Tree value) {
    Tree tree = value instanceof ExpressionTree e ? Nodes.withoutParentheses(e) : value;
    return once(tree, () -> byType(traceOnce(tree), Nodes.type(tree)));
  }

  /** Remembers each answer, but for those that lack a part because a cycle is still open. */
  private Set<Chain> once(Object key, Supplier<Set<Chain>> find) {
    Set<Chain> chains = known.get(key);
    if (chains != null) {
      return chains;
    }
    program.meter().spend(1 + open.size());
    int depth = open.size();
    int again = open.indexOf(key);
    if (again >= 0) {
      cycleStart = Math.min(cycleStart, again);
      return Set.of();
    }
    int outerCycle = cycleStart;
    cycleStart = Integer.MAX_VALUE;
    open.add(key);
    try {
      chains = depth < DEEPEST ? find.get() : null;
      if (chains == null || chains.size() > MOST_CHAINS) {
        chains = Set.of(Chain.of(Source.UNKNOWN, List.of(key), null));
      }
      if (cycleStart >= depth || depth > DEEPEST / 4) {
        known.put(key, chains);
      }
      return chains;
    } finally {
      open.remove(depth);
      cycleStart = Math.min(outerCycle, cycleStart < depth ? cycleStart : Integer.MAX_VALUE);
    }
  }

  private Set<Chain> traceOnce(Tree tree) {
    Call call = Call.at(tree);
    Type type = Nodes.type(tree);
    if (Nodes.hasTag(type, TypeTag.ERROR)) {
      return Set.of(Chain.of(Source.UNRESOLVED, tree, null));
    } else if (tree.getKind() == Tree.Kind.NULL_LITERAL) {
      return Set.of();
    } else if (program.isFileOrPath(type)) {
      return Set.of(Chain.of(Source.FILE, tree, type));
    } else if (call != null) {
      return ofCall(call);
    } else if (tree instanceof TypeCastTree cast) {
      return trace(cast.getExpression());
    } else if (tree instanceof AssignmentTree assignment) {
      return trace(assignment.getExpression());
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return union(List.of(choice.getTrueExpression(), choice.getFalseExpression()));
    }
    return Nodes.symbol(tree) instanceof VarSymbol variable && !Nodes.isThis(tree)
        ? ofVariable(tree, variable)
        : Set.of(Chain.of(Source.UNKNOWN, tree, type));
  }

  private Set<Chain> ofVariable(Tree use, VarSymbol variable) {
    if (variable.owner.getQualifiedName().contentEquals("java.lang.System")) {
      return Set.of(Chain.of(Source.CONSOLE, variable, variable.type));
    }
    ReachingValues.Values values = reaching.at(use, variable);
    Set<Chain> chains = union(values.assigned());
    if (values.mayBeOther()) {
      boolean isParameter = variable.getKind() == ElementKind.PARAMETER;
      chains.add(Chain.of(isParameter ? Source.CALLER : Source.UNKNOWN, variable, variable.type));
    }
    return chains;
  }

  private Set<Chain> ofCall(Call call) {
    Model model = program.model(call);
    Type made = call.resultType();
    for (int position = Call.RECEIVER; position < call.arguments().size(); position++) {
      Tree operand = call.expression(position);
      boolean isSame =
          model.has(Effect.RETURNS, position) || model.has(Effect.REQUIRES_NON_NULL, position);
      if (operand != null && isSame) {
        return trace(operand);
      }
    }
    Source modelled = sourceIn(model::has);
    if (modelled == Source.PEER && call.receiver() != null) {
      return ofConnection(call, trace(call.receiver()));
    }
    if (modelled != null) {
      return Set.of(Chain.of(modelled, call, made));
    }
    List<Body> bodies = call.isNew() ? List.of() : program.dispatch().bodies(call);
    Set<Chain> chains = new LinkedHashSet<>();
    for (Body helper : bodies) {
      chains.addAll(substitute(union(helper.results()), given -> argument(given, helper, call)));
    }
    return chains.isEmpty() ? ofWrapper(call, model) : chains;
  }

  /** A URL's stream comes from a peer, unless the URL names a file or a class's resource. */
  private Set<Chain> ofConnection(Call call, Set<Chain> addresses) {
    Set<Chain> chains = new LinkedHashSet<>();
    for (Chain address : addresses) {
      boolean isLocal = address.source() == Source.FILE || address.source() == Source.CLASS_PATH;
      Chain stream = address.under(List.of(call), call.resultType(), false);
      chains.add(isLocal ? stream : stream.from(Source.PEER));
    }
    return chains;
  }

  private @Nullable Set<Chain> argument(VarSymbol parameter, Body helper, Call call) {
    MethodSymbol method = helper.method();
    int index = method == null || method.isVarArgs() ? -1 : method.params().indexOf(parameter);
    return index < 0 || index >= call.arguments().size()
        ? null
        : trace(call.arguments().get(index));
  }

  /** Code that is out of sight makes its result of the streams, or else the file, that it gets. */
  private Set<Chain> ofWrapper(Call call, Model model) {
    Type made = call.resultType();
    List<? extends Tree> inner = operands(call, this::isStream);
    if (inner.isEmpty()) {
      inner =
          operands(call, type -> program.isFileOrPath(type) || program.isAnyOf(type, ADDRESSES));
    }
    if (inner.isEmpty() || sourceOf(made) == Source.FILE) {
      // A descriptor may be anything, and is mostly the console.
      boolean isConsole = !operands(call, t -> program.isA(t, "java.io.FileDescriptor")).isEmpty();
      return Set.of(Chain.of(isConsole ? Source.CONSOLE : Source.UNKNOWN, call, made));
    }
    boolean isPlain = model.has(Effect.PASSES_THROUGH) || isPlainFilter(call);
    Set<Chain> chains = new LinkedHashSet<>();
    union(inner).forEach(chain -> chains.add(chain.under(List.of(call), made, isPlain)));
    return chains;
  }

  /** From Java 25 a Deflater can be closed too, but no data comes from it. */
  private boolean isStream(@Nullable Type type) {
    return program.isCloseable(type)
        && !program.isA(type, "java.util.zip.Deflater")
        && !program.isA(type, "java.util.zip.Inflater");
  }

  /** The arguments of some types, or else the receiver if it has one of them. */
  private static List<? extends Tree> operands(Call call, Predicate<@Nullable Type> wanted) {
    List<? extends Tree> arguments =
        call.arguments().stream().filter(one -> wanted.test(Nodes.type(one))).toList();
    Tree receiver = call.receiver();
    return arguments.isEmpty() && receiver != null && wanted.test(Nodes.type(receiver))
        ? List.of(receiver)
        : arguments;
  }

  /** Whether this makes a filter of the project's that only adds methods, such as readWord(). */
  private boolean isPlainFilter(Call call) {
    Type made = call.resultType();
    if (!call.isNew() || made == null || !program.sources().declares(made.tsym)) {
      return false;
    }
    Type parent = program.types().supertype(made);
    return parent.tsym != null
        && PLAIN_FILTERS.contains(parent.tsym.getQualifiedName().toString())
        && !made.tsym
            .members()
            .anyMatch(
                member -> member.name.contentEquals("read") || member.name.contentEquals("skip"));
  }

  /** A type such as {@code FileChannel} says what a trace could not. */
  private Set<Chain> byType(Set<Chain> chains, @Nullable Type type) {
    Source source = sourceOf(type);
    if (source == null) {
      return chains;
    }
    Set<Chain> typed = new LinkedHashSet<>();
    for (Chain chain : chains) {
      boolean isLearnt = source == Source.MEMORY || isVague(chain) || chain.source() == source;
      typed.add(
          isLearnt ? new Chain(source, chain.root(), chain.type(), chain.wrappers(), true) : chain);
    }
    return typed;
  }

  private static boolean isVague(Chain chain) {
    return chain.source() == Source.UNKNOWN || chain.source() == Source.CALLER;
  }

  private @Nullable Source sourceOf(@Nullable Type type) {
    return sourceIn(effect -> program.models().is(type, effect));
  }

  private static @Nullable Source sourceIn(Predicate<Effect> model) {
    if (model.test(Effect.IN_MEMORY)) {
      return Source.MEMORY;
    } else if (model.test(Effect.CLASS_PATH)) {
      return Source.CLASS_PATH;
    } else if (model.test(Effect.REMOTE)) {
      return Source.PEER;
    }
    return Stream.of(Effect.READS_FILE, Effect.WRITES_FILE, Effect.LOCAL_URL).anyMatch(model)
        ? Source.FILE
        : null;
  }

  private Set<Chain> union(Collection<? extends Tree> values) {
    Set<Chain> chains = new LinkedHashSet<>();
    values.forEach(value -> chains.addAll(trace(value)));
    return chains;
  }
}
