package dev.ferror.checks.rank;

import com.sun.tools.javac.code.Type;
import dev.ferror.checks.facts.Failures;
import dev.ferror.checks.facts.Origin;
import dev.ferror.checks.facts.Source;
import dev.ferror.checks.facts.Thrown;
import dev.ferror.checks.flow.Call;
import dev.ferror.checks.flow.Nodes;
import dev.ferror.checks.models.Effect;
import dev.ferror.checks.models.Model;
import dev.ferror.checks.program.Program;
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

  private Triggers() {}

  public static Trigger of(Call call, Type exception, Program program) {
    Model model = program.model(call);
    if (model.has(Effect.CONFIGURES) || Thrown.isFormality(exception, program)) {
      return Trigger.UNLIKELY_FAILURE;
    }
    if (model.has(Effect.REJECTS_INPUT) || program.isAnyOf(exception, OF_INPUT)) {
      return Trigger.BAD_INPUT;
    }
    Origin receiver = Origin.of(program, call.receiver() == null ? call.tree() : call.receiver());
    if (CLEANUPS.contains(call.name()) && !writesLastData(call, program)) {
      if (receiver.isLocal() && Program.isInJdk(exception.tsym)) {
        return Trigger.LOCAL_CLEANUP;
      }
      if (Failures.of(program).isRare(call)) {
        return Trigger.UNLIKELY_FAILURE;
      }
    }
    if (program.isAnyOf(exception, OF_PEERS) || involvesPeer(call, program)) {
      return Trigger.PEER_FAILURE;
    }
    return model.has(Effect.READS_OR_THROWS) ? Trigger.BAD_INPUT : Trigger.OTHER_FAILURE;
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
