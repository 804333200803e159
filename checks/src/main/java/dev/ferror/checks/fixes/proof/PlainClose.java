package dev.ferror.checks.fixes.proof;

import static dev.ferror.checks.fixes.edit.NoFix.present;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.tools.javac.code.Symbol;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import com.sun.tools.javac.code.TypeTag;
import dev.ferror.checks.analysis.resource.Fate;
import dev.ferror.checks.analysis.resource.Ownership;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows that closing a value is plain, from the calls that make it and each layer under it. */
public final class PlainClose {
  /** What a plain close still does that matters to where it may go. */
  public enum Trait {
    /** It writes what has not been flushed. */
    FLUSHES,
    /** It has something to write as soon as it is open, such as a header. */
    WRITES_AT_ONCE,
    /** What it writes goes to a peer, or to a file that keeps what it had. */
    APPENDS,
    /** It writes even after a flush, as a compressor does. */
    FINISHES,
    /** Others notice it: a peer, or whoever waits for a lock on the file. */
    RELIED_ON,
    NOT_REPEATABLE
  }

  private static final List<String> PEERS =
      List.of(
          "java.net.Socket",
          "java.net.ServerSocket",
          "java.net.DatagramSocket",
          "java.nio.channels.NetworkChannel",
          "java.sql.Connection");
  private static final List<String> SEEKABLE =
      List.of("java.io.RandomAccessFile", "java.nio.channels.SeekableByteChannel");
  private static final int DEEPEST = 40;

  private final Program program;
  private final Receivers receivers;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);

  /** The variables, bodies and classes that are being judged, or have been. */
  private final Set<Object> seen = new HashSet<>();

  private PlainClose(Program program) {
    this.program = program;
    this.receivers = Receivers.of(program);
  }

  /** Null unless the close of each value is shown to be plain. */
  public static @Nullable Set<Trait> of(List<ExpressionTree> values, Body body, Program program) {
    PlainClose proof = new PlainClose(program);
    return proof.arePlain(values, body) ? proof.traits : null;
  }

  private boolean arePlain(List<? extends ExpressionTree> values, Body body) {
    return seen.size() < DEEPEST && values.stream().allMatch(value -> isPlain(value, body));
  }

  private boolean isPlain(ExpressionTree expression, Body body) {
    ExpressionTree value = Nodes.bare(expression);
    if (value instanceof ConditionalExpressionTree choice) {
      return arePlain(List.of(choice.getTrueExpression(), choice.getFalseExpression()), body);
    }
    VarSymbol variable = Nodes.variable(value);
    if (variable != null) {
      return (!Nodes.isField(variable) || (!variable.isStatic() && seen.contains(variable.owner)))
          && holdsPlain(variable, body);
    }
    return value.getKind() == Tree.Kind.NULL_LITERAL || Call.is(value, call -> isPlain(call, body));
  }

  private boolean holdsPlain(VarSymbol variable, Body body) {
    List<ExpressionTree> values = program.sources().allValuesOf(variable);
    return !seen.add(variable) || (!values.isEmpty() && arePlain(values, body));
  }

  private boolean isPlain(Call call, Body body) {
    Type made = call.typeMade();
    // On POSIX, any close of a file drops the locks that the process has on it.
    if (program.isAnyOf(made, PEERS) || isInClassWith(body, this::locksFile)) {
      traits.add(Trait.RELIED_ON);
    }
    if (program.model(call).has(Effect.PLAIN_CLOSE)) {
      noteBuffer(call);
      if (program.isAnyOf(made, PEERS) || keepsOldContent(call) || namesDevice(body)) {
        traits.add(Trait.APPENDS);
      }
      return !receivers.isOverridden(call)
          && call.arguments().stream().allMatch(this::isPlainOption)
          && !mayBeShared(call, body)
          && arePlain(wrapped(call), body);
    }
    List<Body> bodies = receivers.inSight(call);
    if (call.isNew() || call.isConstructorChain()) {
      return !bodies.isEmpty()
          && arePlain(closeableArguments(call), body)
          && (call.isNew() ? isPlainClass(call) : seen.contains(present(call.method()).owner));
    }
    return !bodies.isEmpty() && bodies.stream().allMatch(this::givesPlain);
  }

  private void noteBuffer(Call call) {
    Type made = call.typeMade();
    if (program.isA(made, "java.io.ObjectOutput")) {
      traits.add(Trait.WRITES_AT_ONCE);
    }
    if (program.model(call).has(Effect.NEEDS_FINISH)) {
      traits.addAll(List.of(Trait.FLUSHES, Trait.FINISHES));
    } else if (program.isA(made, "java.io.Flushable")
        && !String.valueOf(made).matches("java\\.io\\.(File|Data|Filter)?OutputStream")) {
      traits.add(Trait.FLUSHES);
    }
  }

  private boolean keepsOldContent(Call open) {
    if (!program.model(open).has(Effect.WRITES_FILE)
        && !program.models().is(open.typeMade(), Effect.WRITES_FILE)) {
      return program.isAnyOf(open.typeMade(), SEEKABLE);
    }
    String options = open.arguments().stream().filter(PlainClose::isOption).toList().toString();
    return !options.matches("\\[]|.*(TRUNCATE_EXISTING|CREATE_NEW).*")
        || open.arguments().stream()
            .anyMatch(
                flag ->
                    Nodes.hasTag(Nodes.type(flag), TypeTag.BOOLEAN)
                        && !flag.toString().equals("false"));
  }

  private static boolean namesDevice(Body body) {
    return Nodes.any(
        body.code(),
        tree -> Nodes.constant(tree) instanceof String path && path.startsWith("/dev/"));
  }

  private static boolean isOption(ExpressionTree argument) {
    return String.valueOf(Nodes.type(argument)).contains("OpenOption");
  }

  private List<ExpressionTree> wrapped(Call call) {
    List<ExpressionTree> inner = new ArrayList<>(closeableArguments(call));
    Fate.Kind fate = Ownership.of(program).fate(call, Call.RECEIVER).kind();
    if (call.receiver() != null
        && program.isCloseable(call.receiverType())
        && (fate == Fate.Kind.WRAPS || fate == Fate.Kind.RETURNS)) {
      inner.add(call.receiver());
    }
    return inner;
  }

  /** A Formatter closes its Appendable, and a Scanner its Readable, if they can be closed. */
  private List<? extends ExpressionTree> closeableArguments(Call call) {
    List<String> types = List.of("java.lang.AutoCloseable", "java.lang.Readable");
    return call.arguments().stream().filter(a -> program.isAnyOf(Nodes.type(a), types)).toList();
  }

  /** An option that is not spelt out may be {@code DELETE_ON_CLOSE}. */
  private boolean isPlainOption(ExpressionTree argument) {
    Symbol option = Nodes.symbol(argument);
    return !isOption(argument)
        || (option != null && option.isEnum() && !option.name.contentEquals("DELETE_ON_CLOSE"));
  }

  /** Whether the file shows a way in which a close of what a call opens may reach further. */
  private boolean mayBeShared(Call open, Body body) {
    Model model = program.model(open);
    if (model.has(Effect.SAME_RESULT)) {
      return !isOnlyWayToAsk(open, body);
    }
    // A statement gives its rows again, or closes with them. A zip file system publishes on close.
    String risky =
        program.isA(open.resultType(), "java.sql.ResultSet")
            ? "getResultSet|closeOnCompletion"
            : !open.isNew() ? "newFileSystem" : "";
    return !risky.isEmpty() && isInClassWith(body, call -> call.name().matches(risky));
  }

  private boolean isInClassWith(Body body, Predicate<Call> test) {
    Symbol owner = Nodes.symbol(body.declaration());
    Tree around = owner == null ? null : program.sources().treeAround(owner);
    return Nodes.any(around == null ? body.code() : around, tree -> Call.is(tree, test));
  }

  private boolean locksFile(Call call) {
    return call.name().matches("lock|tryLock")
        && program.isA(call.resultType(), "java.nio.channels.FileLock");
  }

  /** Whoever else has a URLConnection gets the very same stream from it. */
  private boolean isOnlyWayToAsk(Call open, Body body) {
    ExpressionTree receiver = open.receiver();
    VarSymbol link = Nodes.variable(receiver);
    List<ExpressionTree> values =
        link == null ? Stream.ofNullable(receiver).toList() : program.sources().allValuesOf(link);
    Predicate<Tree> asksAgain =
        use ->
            !(body.parent(use) instanceof MemberSelectTree select)
                || (!open.tree().equals(body.parent(select))
                    && select.getIdentifier().toString().matches("getInputStream|getContent"));
    return !values.isEmpty()
        && body.loopAround(open.tree()) == body.loopAround(values.get(0))
        && values.stream()
            .allMatch(v -> Call.is(Nodes.bare(v), c -> c.name().equals("openConnection")))
        && (link == null
            || (!Nodes.isField(link)
                && !Nodes.any(
                    body.code(),
                    use ->
                        use instanceof IdentifierTree
                            && link.equals(Nodes.symbol(use))
                            && !body.isAssigned(use)
                            && !(body.parent(use) instanceof BinaryTree)
                            && asksAgain.test(use))));
  }

  /** Whether a helper returns only plain resources, and nobody else has them. */
  private boolean givesPlain(Body helper) {
    if (!seen.add(helper)) {
      return true;
    }
    Dependants dependants = Dependants.of(Ownership.of(program)::opens, helper, program);
    if (!dependants.uses.stream().allMatch(NewClassTree.class::isInstance)) {
      traits.add(Trait.WRITES_AT_ONCE);
    }
    return dependants.doubtsOfCaller().isEmpty() && arePlain(helper.results(), helper);
  }

  /** Whether a class in sight extends one of the JDK's, and only flushes and closes its parts. */
  private boolean isPlainClass(Call creation) {
    ClassSymbol type = present(creation.method()).enclClass();
    ClassTree tree = program.sources().tree(type);
    if (tree == null || !Program.isInJdk(type.getSuperclass().tsym)) {
      return false;
    }
    if (!seen.add(type)) {
      return true;
    }
    if (program.isA(type.type, "java.io.Flushable")) {
      traits.addAll(List.of(Trait.FLUSHES, Trait.FINISHES));
    }
    List<Body> bodies =
        tree.getMembers().stream().map(program.sources()::bodyOf).filter(Objects::nonNull).toList();
    // What a constructor is given has been judged where it is called.
    bodies.stream()
        .filter(Body::isConstructor)
        .flatMap(constructor -> present(constructor.method()).getParameters().stream())
        .filter(parameter -> program.isCloseable(parameter.type))
        .forEach(seen::add);
    MethodSymbol close = program.resourceTypes().close(type.type);
    return close != null
        && (close.owner.equals(type) || Program.isInJdk(close))
        && receivers.isSelfContained(creation)
        && bodies.stream()
            .allMatch(body -> addsNothingToClose(body, new NonNull(creation, program)));
  }

  /** The JDK's closes call {@code flush()} and {@code finish()}. */
  private boolean addsNothingToClose(Body body, NonNull nonNull) {
    // After "out = other;" a filter closes someone else's stream.
    if (Nodes.assignedIn(body.code()).stream()
        .anyMatch(field -> Program.isInJdk(field) && program.isCloseable(field.type))) {
      return false;
    }
    if (body.isConstructor()) {
      return body.calls().stream()
          .filter(call -> call.isConstructorChain() && program.isCloseable(call.typeMade()))
          .allMatch(
              call ->
                  isPlain(call, body)
                      && closeableArguments(call).stream()
                          .allMatch(inner -> nonNull.isShown(inner, body)));
    }
    MethodSymbol method = body.method();
    return method == null
        || !(method.getParameters().isEmpty()
            && method.name.toString().matches("close(Entry)?|flush|finish"))
        || !Nodes.any(
            body.code(), tree -> !isPartOfClose(tree, body) || nonNull.mayFail(tree, body));
  }

  private boolean isPartOfClose(Tree tree, Body body) {
    Call call = Call.at(tree);
    if (call != null) {
      // A writer that is closed throws on a flush.
      if (call.name().equals("flush") && present(body.method()).name.contentEquals("close")) {
        traits.add(Trait.NOT_REPEATABLE);
      }
      return call.name().matches("close|flush")
          && call.arguments().isEmpty()
          && (call.isOnThis() || (call.receiver() != null && isPlain(call.receiver(), body)));
    }
    if (tree instanceof AssignmentTree set) {
      VarSymbol field = Nodes.variable(set.getVariable());
      boolean drops = set.getExpression().getKind() == Tree.Kind.NULL_LITERAL;
      if (drops) {
        traits.add(Trait.NOT_REPEATABLE);
      }
      return field != null
          && !field.isStatic()
          && seen.contains(field.owner)
          && (drops || Nodes.constant(set.getExpression()) != null);
    }
    return Nodes.assignmentTarget(tree) == null
        && Nodes.loopBody(tree) == null
        && !(tree instanceof ThrowTree || tree instanceof SynchronizedTree)
        && !tree.getKind().name().matches("ASSERT|ARRAY_ACCESS|TYPE_CAST|DIVIDE|REMAINDER|SWITCH.*")
        && !(tree instanceof TryTree attempt && !attempt.getResources().isEmpty());
  }
}
