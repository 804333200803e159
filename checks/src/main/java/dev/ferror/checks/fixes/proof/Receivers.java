package dev.ferror.checks.fixes.proof;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.tree.JCTree;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.flow.State;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Adds to the check's belief about what a call does with a dependant whether that is shown. */
final class Receivers {
  /**
   * @param result how the call's result depends on the resource; null if it does not
   */
  record Passing(Fate.Kind fate, @Nullable Link result, Set<Doubt> doubts) {}

  private record Question(Body body, Map<Object, Link> given) {}

  private static final Link OBJECT = new Link(Link.Strength.NEEDS_IT, false);
  private static final Set<Effect> DESCRIBED =
      Set.of(
          Effect.BORROWS,
          Effect.CLOSES,
          Effect.CLOSES_QUIETLY,
          Effect.WRAPS,
          Effect.RETURNS,
          Effect.NEEDS_OPEN,
          Effect.REQUIRES_NON_NULL,
          Effect.IS_NULL,
          Effect.IS_NON_NULL);
  private static final List<String> LAZY =
      List.of("java.lang.AutoCloseable", "java.util.Iterator", "java.util.Spliterator");

  private static final List<String> XML =
      List.of(
          "org.xml.sax.InputSource", "javax.xml.transform.Source", "javax.xml.transform.Result");

  private final Program program;
  private final Supplier<List<ClassSymbol>> classes;
  private final Summaries<Question, Dependants> summaries = Summaries.shallow();

  private Receivers(Program program) {
    this.program = program;
    this.classes = Suppliers.memoize(program.sources()::classes);
  }

  static Receivers of(Program program) {
    return program.shared(Receivers.class, Receivers::new);
  }

  Passing pass(Call call, int position, Link link, State state) {
    Fate.Kind fate = Ownership.of(program).fate(call, position).kind();
    Model model = program.model(call);
    if (model.has(Effect.DONE_WITH, call.parameterIndex(position)) && !isOverridden(call)) {
      return new Passing(fate, null, Set.of());
    }
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    Link.Strength strength = Link.Strength.MAY_NEED_IT;
    if (position == Call.RECEIVER) {
      List<Dependants> seen = summaries(program.dispatch().bodies(call), call, position, OBJECT);
      seen.forEach(summary -> doubts.addAll(summary.doubtsOfCaller()));
      strength = isJdks(call) ? strengthOfPart(call, link) : strengthOfResult(seen);
      if (model.has(Effect.ALTERS_CLOSE) || showsElements(call, link) || showsItself(call)) {
        doubts.add(model.has(Effect.ALTERS_CLOSE) ? Doubt.NOT_PLAIN : Doubt.OUTLIVED);
      }
    } else if (!inSight(call).isEmpty()) {
      List<Dependants> seen = summaries(inSight(call), call, position, link);
      seen.forEach(summary -> doubts.addAll(summary.doubtsOfCaller()));
      strength = strengthOfResult(seen);
      if (seen.isEmpty() || (strength != null && call.isNew() && !isSelfContained(call))) {
        doubts.add(Doubt.KEPT);
      }
    } else if (isDescribed(call, position, model)) {
      strength = program.isAnyOf(call.resultType(), LAZY) ? strength : null;
    } else if (isJdkHolder(call)) {
      strength = Link.Strength.NEEDS_IT;
    } else if (!isJdks(call)
        || !call.hasReceiver()
        || Link.of(call.operand(state, Call.RECEIVER)) == null) {
      doubts.add(Doubt.UNSEEN_RECEIVER);
    }
    strength =
        switch (fate) {
          case WRAPS, RETURNS -> link.strength();
          case NEEDS_OPEN -> Link.Strength.NEEDS_IT;
          default -> Data.isValue(call.typeMade()) ? null : strength;
        };
    boolean givesData =
        (position == Call.RECEIVER && link.givesData()) || Data.hasDataElements(call.resultType());
    Link result =
        strength == null ? null : new Link(Comparators.max(strength, link.strength()), givesData);
    return new Passing(fate, result, doubts);
  }

  private Link.@Nullable Strength strengthOfPart(Call call, Link link) {
    boolean mayDepend =
        link.givesData()
            ? program.isAnyOf(call.resultType(), LAZY)
            : !Data.isData(call.resultType());
    return mayDepend ? Link.Strength.MAY_NEED_IT : null;
  }

  /** Only the check's own verdict shows that closing a result closes the resource. */
  private static Link.@Nullable Strength strengthOfResult(List<Dependants> seen) {
    Link strongest = null;
    for (Dependants summary : seen) {
      strongest = Link.stronger(strongest, summary.result);
    }
    if (strongest == null) {
      return seen.isEmpty() ? Link.Strength.MAY_NEED_IT : null;
    }
    return Comparators.max(strongest.strength(), Link.Strength.NEEDS_IT);
  }

  /** As {@code zip.stream().forEach(entries::add)} does. */
  private static boolean showsElements(Call call, Link link) {
    Type type = call.receiverType();
    return !link.givesData()
        && type != null
        && type.getTypeArguments().nonEmpty()
        && !call.arguments().stream().allMatch(argument -> Data.isData(Nodes.type(argument)));
  }

  /**
   * An object's own {@code readObject}, {@code writeExternal} or {@code formatTo} gets the stream.
   */
  private boolean showsItself(Call call) {
    List<? extends ExpressionTree> given = call.arguments();
    return call.name().matches("(read|write)(Object|Unshared)")
        ? given.isEmpty() || !given.stream().allMatch(each -> Data.isData(Nodes.type(each)))
        : given.stream().anyMatch(each -> program.isA(Nodes.type(each), "java.util.Formattable"));
  }

  /** A statement reads what {@code setBinaryStream} was given only when it runs. */
  private boolean isDescribed(Call call, int position, Model model) {
    return (model.first(DESCRIBED, call.parameterIndex(position)) != null || model.has(Effect.LOGS))
        && !call.name().startsWith("set")
        && !isOverridden(call);
  }

  /** Unlike a Thread or a log's Handler, a stream or an XML source only stores it. */
  private boolean isJdkHolder(Call call) {
    return isJdks(call)
        && (call.isConstructorChain() || (call.isNew() && !isAnonymous(call)))
        && (program.isCloseable(call.typeMade()) || program.isAnyOf(call.typeMade(), XML));
  }

  private static boolean isJdks(Call call) {
    return call.method() != null
        && (Program.isInJdk(call.method())
            || call.method().owner.getQualifiedName().toString().startsWith("org.xml.sax."));
  }

  private static boolean isAnonymous(Call call) {
    return call.tree() instanceof NewClassTree creation && creation.getClassBody() != null;
  }

  /** Whether a class of this compilation may run its own code in place of a library's method. */
  boolean isOverridden(Call call) {
    MethodSymbol method = call.method();
    if (method == null || !call.hasReceiver()) {
      return isAnonymous(call);
    }
    return classes.get().stream()
        .filter(type -> type.isSubClass(method.owner, program.types()))
        .filter(type -> call.receiverType() == null || isRelated(type, call.receiverType()))
        .map(type -> method.implementation(type, program.types(), false))
        .anyMatch(own -> own != null && program.sources().declares(own.enclClass()));
  }

  private boolean isRelated(ClassSymbol type, Type receiver) {
    return type.isSubClass(program.types().erasure(receiver).tsym, program.types());
  }

  /** The bodies that a call can run. Empty if another file or module could add one. */
  List<Body> inSight(Call call) {
    MethodSymbol method = call.method();
    if (method == null || Program.isInJdk(method) || isAnonymous(call)) {
      return List.of();
    }
    Type receiver = call.receiverType();
    boolean isClosed =
        !call.hasReceiver()
            || (method.flags() & (Flags.PRIVATE | Flags.FINAL)) != 0
            || isMadeHere(call.receiver())
            || (receiver != null
                && program.dispatch().family(receiver.tsym).stream().allMatch(Receivers::isClosed));
    return isClosed ? program.dispatch().bodies(call) : List.of();
  }

  private boolean isMadeHere(@Nullable ExpressionTree receiver) {
    List<ExpressionTree> values =
        receiver instanceof NewClassTree
            ? List.of(receiver)
            : program.sources().allValuesOf(Nodes.variable(receiver));
    return !values.isEmpty()
        && values.stream()
            .allMatch(
                value ->
                    value instanceof NewClassTree
                        && program.sources().declares(present(Nodes.type(value)).tsym));
  }

  private static boolean isClosed(TypeSymbol type) {
    return type instanceof ClassSymbol
        && ((type.flags() & (Flags.PRIVATE | Flags.FINAL | Flags.SEALED)) != 0
            || type.owner instanceof MethodSymbol);
  }

  /** Empty unless each body has one. */
  private List<Dependants> summaries(List<Body> bodies, Call call, int position, Link link) {
    List<Dependants> all = new ArrayList<>();
    for (Body body : bodies) {
      Object variable =
          position == Call.RECEIVER ? State.THIS : body.parameter(call.parameterIndex(position));
      // javac fills a record's fields out of sight.
      boolean isRecords =
          body.isConstructor() && present(call.method()).owner.getKind() == ElementKind.RECORD;
      Dependants summary = variable == null || isRecords ? null : of(body, Map.of(variable, link));
      if (summary == null) {
        return List.of();
      }
      all.add(summary);
    }
    return all;
  }

  private @Nullable Dependants of(Body body, Map<Object, Link> given) {
    return summaries.get(
        new Question(body, given), budget -> Dependants.of(given, body, program, budget));
  }

  /** Whether no code of a new object's class lets the object or its parts get anywhere else. */
  boolean isSelfContained(Call creation) {
    Type type = creation.resultType();
    for (; type != null && program.sources().declares(type.tsym); type = supertype(type)) {
      ClassTree tree = program.sources().tree((ClassSymbol) type.tsym);
      if (tree == null || !tree.getMembers().stream().allMatch(this::keepsToItself)) {
        return false;
      }
    }
    // Not so a Thread or a TimerTask.
    return type != null
        && Program.isInJdk(type.tsym)
        && (program.isCloseable(type) || type.tsym.equals(program.symbols().objectType.tsym));
  }

  private Type supertype(Type type) {
    return program.types().supertype(type);
  }

  private boolean keepsToItself(Tree member) {
    Body body = program.sources().bodyOf(member);
    Symbol symbol = Nodes.symbol(member);
    if (body == null || (symbol != null && symbol.isStatic())) {
      return true;
    }
    Dependants summary = of(body, Map.of(State.THIS, OBJECT));
    return summary != null && summary.doubtsOfCaller().isEmpty();
  }

  /** Whether a lambda or method reference that runs during one call keeps nothing that it names. */
  boolean isDoneWith(Tree closure, Body around, State state) {
    Tree last = around.parent(closure);
    if (last == null || !Call.is(last, call -> isJdks(call) && !isOverridden(call))) {
      return false;
    }
    while (around.parent(last) instanceof MemberSelectTree next
        && around.parent(next) instanceof MethodInvocationTree chained) {
      last = chained;
    }
    if (program.isAnyOf(Nodes.type(last), LAZY)) {
      return false;
    }
    if (closure instanceof JCTree.JCMemberReference reference) {
      return Program.isInJdk(reference.sym)
          && (Data.isValue(reference.sym.type.getReturnType()) || Data.isData(Nodes.type(last)));
    }
    Map<Object, Link> captured = new HashMap<>();
    for (Object variable : Nodes.namedIn(closure)) {
      if (state.get(variable).tag() instanceof Link link) {
        captured.put(variable, link);
      }
    }
    Body body = program.sources().bodyOf(closure);
    Dependants summary = body == null ? null : of(body, captured);
    return summary != null && summary.doubtsOfCaller().isEmpty() && summary.result == null;
  }
}
