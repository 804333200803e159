package dev.ferror.checks.facts;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.tools.javac.code.Flags;
import com.sun.tools.javac.code.Symbol.MethodSymbol;
import com.sun.tools.javac.code.Symbol.TypeSymbol;
import com.sun.tools.javac.code.Symbol.VarSymbol;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Answers "what can this call really throw?". */
public final class Failures {

  private static final List<String> UNKNOWN_NAME =
      List.of("java.io.UnsupportedEncodingException", "java.security.NoSuchAlgorithmException");

  /** Types whose {@code close()} has nothing to write, and so all but never fails. */
  private static final List<String> CLOSE_AT_ONCE =
      List.of(
          "java.io.InputStream",
          "java.io.Reader",
          "java.io.RandomAccessFile",
          "java.net.Socket",
          "java.net.ServerSocket",
          "java.nio.channels.Channel",
          "java.nio.channels.Selector",
          "java.nio.file.DirectoryStream",
          "java.sql.ResultSet",
          "java.util.zip.ZipFile");

  /** How many calls deep an unchecked exception counts, in a callee that has the resource. */
  private static final int FAR = 5;

  /** The same for any other callee, where it only counts if it stands for a checked one. */
  private static final int NEAR = 1;

  /** A client answers these from its own fields. */
  private static final Pattern IS_LOCAL =
      Pattern.compile("(get|is|has|to|create|new)[A-Z].*|close|clear");

  private final Program program;
  private final boolean anyCallMayThrow;
  private final Summaries<Body, Set<Thrown>> bodies = Summaries.shallow();
  private final Map<Tree, Set<Thrown>> calls = new HashMap<>();

  public static Failures of(Program program) {
    return program.shared(Failures.class, Failures::new);
  }

  private Failures(Program program) {
    this.program = program;
    this.anyCallMayThrow = program.options().isSet("AnyCallMayThrow");
  }

  public List<Type> of(Call call, boolean isGivenResource) {
    Set<Thrown> all = calls.get(call.tree());
    if (all == null) {
      all = thrownBy(call);
      calls.put(call.tree(), all);
    }
    List<Type> failures = new ArrayList<>(0);
    // What someone else opened may be closed by now, and then even its options fail.
    VarSymbol receiver = Nodes.variable(call.receiver());
    if (!isGivenResource
        && receiver != null
        && receiver.getKind() == ElementKind.PARAMETER
        && program.model(call).has(Effect.CONFIGURES)) {
      failures.addAll(call.exceptions());
    }
    for (Thrown thrown : all) {
      boolean counts =
          switch (thrown.cause()) {
            case DECLARED -> true;
            case TRANSLATED -> isGivenResource || thrown.depth() <= NEAR;
            case BAD_DATA -> isGivenResource || thrown.depth() == 0;
          };
      if (counts && !failures.contains(thrown.type().type)) {
        failures.add(thrown.type().type);
      }
    }
    if ((anyCallMayThrow && !isBookkeeping(call))
        || (isGivenResource && failures.isEmpty() && asksUncheckedPeer(call))) {
      failures.add(program.symbols().runtimeExceptionType);
    }
    return failures;
  }

  /** What a call declares and can reach, and the unchecked exceptions of the bodies behind it. */
  Set<Thrown> thrownBy(Call call) {
    Model model = program.model(call);
    if (model.has(Effect.NEVER_FAILS) || model.has(Effect.CONFIGURES) || model.has(Effect.LOGS)) {
      return Set.of();
    }
    Set<Thrown> seen = thrownInBodies(call);
    Set<Thrown> all = new LinkedHashSet<>();
    for (Type declared : call.exceptions()) {
      Type type = program.types().erasure(declared);
      boolean isReached =
          Thrown.isChecked(type, program)
              ? seen == null || seen.stream().anyMatch(thrown -> thrown.mayBeA(type, program))
              : !Thrown.isMistake(type, program);
      if (!Nodes.isErroneous(type) && isReached && !cannotHappen(call, model, type)) {
        all.add(new Thrown(type.tsym, Thrown.Cause.DECLARED, 0));
      }
    }
    for (Thrown thrown : seen == null ? Set.<Thrown>of() : seen) {
      // Lombok lets a checked exception out of a method that does not declare it.
      boolean isDeclared = thrown.cause() == Thrown.Cause.DECLARED;
      if (isDeclared ? throwsSneakily(call) : thrown.depth() < FAR) {
        all.add(new Thrown(thrown.type(), thrown.cause(), thrown.depth() + 1));
      }
    }
    boolean isConstant =
        !call.hasReceiver()
            && call.arguments().stream().allMatch(argument -> Nodes.constant(argument) != null);
    if (model.has(Effect.REJECTS_INPUT) && !isConstant) {
      Type rejection =
          call.exceptions().stream()
              .filter(declared -> !Thrown.isChecked(declared, program))
              .findFirst()
              .orElse(program.symbols().runtimeExceptionType);
      all.add(new Thrown(rejection.tsym, Thrown.Cause.BAD_DATA, 0));
    }
    return all;
  }

  /** Null where the implementations are not known, or there are none yet. */
  private @Nullable Set<Thrown> thrownInBodies(Call call) {
    List<Body> targets = program.dispatch().bodies(call);
    if (targets.isEmpty() || (targets.size() == 1 && isPlaceholder(targets.get(0), call))) {
      return null;
    }
    Set<Thrown> all = new LinkedHashSet<>();
    for (Body target : targets) {
      Set<Thrown> thrown =
          bodies.get(target, unused -> new ThrownInBody(program, this).from(target));
      if (thrown == null) {
        return null;
      }
      all.addAll(thrown);
    }
    return all;
  }

  private static boolean isPlaceholder(Body body, Call call) {
    return body.isEmpty() && Objects.equals(body.method(), call.method());
  }

  /** Whether a failure is possible, but one that people seldom meet. */
  public boolean isRare(Call call) {
    if (program.model(call).has(Effect.CONFIGURES)) {
      return true;
    }
    if (!call.arguments().isEmpty()) {
      return program.model(call).has(Effect.REJECTS_INPUT)
          && Program.isInJdk(Objects.requireNonNull(call.method()));
    }
    return call.name().equals("close") && program.isAnyOf(call.receiverType(), CLOSE_AT_ONCE);
  }

  /** Wrapping a stream in a JDK class that declares nothing only sets fields. */
  private static boolean isBookkeeping(Call call) {
    return call.method() != null
        && call.method().isConstructor()
        && call.exceptions().isEmpty()
        && Program.isInJdk(call.method());
  }

  private boolean cannotHappen(Call call, Model model, Type declared) {
    if (program.isAnyOf(declared, UNKNOWN_NAME)) {
      return call.arguments().stream().anyMatch(this::isFixedName);
    }
    // The header of "new GZIPOutputStream(new BufferedOutputStream(file))" stays in the buffer.
    if (call.isNew()
        && Program.isInJdk(Objects.requireNonNull(call.method()))
        && !call.arguments().isEmpty()
        && Call.is(call.arguments().get(0), inner -> program.model(inner).has(Effect.BUFFERS))) {
      return true;
    }
    if (!program.isA(declared, "java.io.IOException")
        || model.has(Effect.READS_OR_THROWS)
        || !call.hasReceiver()
        || call.arguments().stream().anyMatch(one -> program.isCloseable(Nodes.type(one)))) {
      return false;
    }
    Origin origin = Origin.of(program, call.receiver() == null ? call.tree() : call.receiver());
    return origin.isInMemory()
        || origin.all(this::writesToMemory)
        || origin.all(
            chain -> program.models().of(call.method(), chain.type()).has(Effect.NEVER_FAILS));
  }

  /** Unlike reading, writing through the JDK's wrappers cannot fail on the data. */
  private boolean writesToMemory(Chain chain) {
    return chain.source() == Source.MEMORY
        && program.isA(chain.type(), "java.io.Flushable")
        && chain.wrappers().stream()
            .allMatch(
                wrapper ->
                    wrapper.method() != null
                        && Program.isInJdk(wrapper.method())
                        && !program.isA(wrapper.resultType(), "java.io.ObjectOutput"));
  }

  /** As in {@code getInstance("SHA-256")}: a name that is wrong would fail on the first run. */
  private boolean isFixedName(ExpressionTree argument) {
    return Nodes.constant(argument) instanceof String
        || Call.is(argument, name -> program.isA(name.receiverType(), "java.nio.charset.Charset"));
  }

  /**
   * A library's client that declares nothing, as one for Redis, tells of a dead link by an
   * unchecked exception.
   */
  private boolean asksUncheckedPeer(Call call) {
    MethodSymbol method = call.method();
    return method != null
        && call.receiver() != null
        && !Program.isInJdk(method)
        && call.exceptions().isEmpty()
        && program.models().is(call.receiverType(), Effect.REMOTE)
        && !(call.arguments().isEmpty() && IS_LOCAL.matcher(call.name()).matches())
        && !hasCheckedFailures(method.enclClass())
        && program.model(call).isEmpty()
        && program.dispatch().bodies(call).isEmpty();
  }

  /** Where the calls that use the link declare an exception, {@code setCommand} does not use it. */
  private boolean hasCheckedFailures(TypeSymbol client) {
    return client
        .members()
        .anyMatch(
            member ->
                member instanceof MethodSymbol method
                    && !method.name.contentEquals("close")
                    && (method.flags() & Flags.PUBLIC) != 0
                    && method.getThrownTypes().stream()
                        .anyMatch(thrown -> Thrown.isChecked(thrown, program)));
  }

  private boolean throwsSneakily(Call call) {
    return program.dispatch().bodies(call).stream()
        .anyMatch(
            body ->
                body.declaration() instanceof MethodTree method
                    && Nodes.hasLombok(method.getModifiers(), "SneakyThrows"));
  }
}
