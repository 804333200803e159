package dev.ferror.checks.rank;

import com.google.common.collect.Comparators;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ThrowTree;
import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Failures;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Reach;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.facts.Summaries;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Body;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what it takes for a call to throw. */
public final class Triggers {
  private static final Set<String> CLEANUPS =
      Set.of("close", "flush", "force", "sync", "seek", "position");

  private static final List<String> HOLD_DATA_BACK =
      List.of("java.io.Writer", "java.util.zip.DeflaterOutputStream");

  /** Exceptions that name the failure of a link. */
  private static final List<String> OF_PEERS =
      List.of(
          "java.net.SocketException",
          "java.net.UnknownHostException",
          "java.rmi.RemoteException",
          "java.sql.SQLException",
          "javax.jms.JMSException",
          "jakarta.jms.JMSException",
          "javax.naming.NamingException");

  /** Exceptions that name bad data. */
  private static final List<String> OF_INPUT =
      List.of(
          "java.io.EOFException",
          "java.text.ParseException",
          "java.util.zip.DataFormatException",
          "java.util.zip.ZipException",
          "javax.xml.stream.XMLStreamException",
          "org.xml.sax.SAXException");

  private static final Set<Effect> READS =
      Set.of(
          Effect.READS_BYTE,
          Effect.READS_CHAR,
          Effect.READS_COUNT,
          Effect.READS_LINE,
          Effect.READS_OR_THROWS);

  private final Program program;
  private final Reach reads;
  private final Summaries<Body, Trigger> helpers = Summaries.shallow();

  private Triggers(Program program) {
    this.program = program;
    this.reads = new Reach(program, call -> program.model(call).hasAny(READS));
  }

  public static Trigger of(Call call, Type exception, Program program) {
    Model model = program.model(call);
    if (model.has(Effect.CONFIGURES) || Thrown.isFormality(exception, program)) {
      return Trigger.UNLIKELY_FAILURE;
    }
    if (model.has(Effect.REJECTS_INPUT) || program.isAnyOf(exception, OF_INPUT)) {
      return Trigger.BAD_INPUT;
    }

    if (CLEANUPS.contains(call.name()) && !writesLastData(call, program)) {
      Origin receiver = Origin.of(program, call.receiver() == null ? call.tree() : call.receiver());
      if (receiver.isLocal() && Program.isInJdk(exception.tsym)) {
        return Trigger.LOCAL_CLEANUP;
      }
      if (Failures.of(program).isRare(call)) {
        return Trigger.UNLIKELY_FAILURE;
      }
    }
    // The JDK closes a socket whose peer refuses it, though not one whose host is unknown.
    if (call.name().equals("connect")
        && call.method() != null
        && Program.isInJdk(call.method())
        && program.models().is(call.receiverType(), Effect.REMOTE)) {
      return Trigger.OTHER_FAILURE;
    }
    if (program.isAnyOf(exception, OF_PEERS) || involvesPeer(call, program)) {
      return Trigger.PEER_FAILURE;
    }
    if (model.has(Effect.READS_OR_THROWS) || rejectsStream(call, program)) {
      return Trigger.BAD_INPUT;
    }
    Triggers known = program.shared(Triggers.class, Triggers::new);
    return program.dispatch().helpers(call).stream()
        .map(known::ofHelper)
        .min(Comparator.naturalOrder())
        .orElse(Trigger.OTHER_FAILURE);
  }

  /** The constructor of a decoder such as {@code GZIPInputStream} checks a header. */
  private static boolean rejectsStream(Call call, Program program) {
    return call.isNew()
        && program.isA(call.resultType(), "java.io.InputStream")
        && program.resourceTypes().isGivenResource(call);
  }

  private Trigger ofHelper(Body helper) {
    return Objects.requireNonNullElse(
        helpers.get(helper, unused -> likeliestIn(helper)), Trigger.OTHER_FAILURE);
  }

  private Trigger likeliestIn(Body helper) {
    Trigger likeliest = rejectsInput(helper) ? Trigger.BAD_INPUT : Trigger.OTHER_FAILURE;
    for (Call call : helper.calls()) {
      if (!call.exceptions().isEmpty()) {
        for (Type failure : Failures.of(program).of(call, /* isGivenResource= */ false)) {
          likeliest = Comparators.min(likeliest, of(call, failure, program));
        }
      }
    }
    return likeliest;
  }

  /** A helper that reads and throws is rejecting its input. */
  private boolean rejectsInput(Body helper) {
    return reads.from(helper)
        && Nodes.any(
            helper.code(),
            tree ->
                tree instanceof ThrowTree exit
                    && ofThrow(Nodes.type(exit.getExpression()), program) == Trigger.BAD_INPUT
                    && helper.enclosing(exit, CatchTree.class::isInstance) == null);
  }

  /** The same for a {@code throw} statement. */
  public static Trigger ofThrow(@Nullable Type exception, Program program) {
    return exception == null || Thrown.isMistake(exception, program)
        ? Trigger.OTHER_FAILURE
        : Trigger.BAD_INPUT;
  }

  private static boolean involvesPeer(Call call, Program program) {
    return Stream.concat(
            Stream.of(call.tree(), call.receiver()).filter(Objects::nonNull),
            call.arguments().stream())
        .filter(operand -> program.resourceTypes().isResource(Nodes.type(operand)))
        .anyMatch(operand -> Origin.of(program, operand).mayBeFrom(Source.PEER));
  }

  /** The close of a writer or a compressor is where its data meets a full disk. */
  private static boolean writesLastData(Call call, Program program) {
    return call.name().equals("close")
        && !call.exceptions().isEmpty()
        && program.isAnyOf(call.receiverType(), HOLD_DATA_BACK);
  }
}
