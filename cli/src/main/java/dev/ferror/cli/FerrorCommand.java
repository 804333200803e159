package dev.ferror.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.source.CannotRunException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;

/** Parses the command line, and turns every failure into a message and an exit status. */
@Command(
    name = "ferror",
    description = "Finds I/O mistakes in Java source.",
    mixinStandardHelpOptions = true,
    versionProvider = FerrorCommand.Version.class,
    scope = ScopeType.INHERIT)
final class FerrorCommand {
  static final int CANNOT_RUN = 2;

  /** The version in the jar's manifest. */
  static final class Version implements CommandLine.IVersionProvider {
    static String number() {
      return Objects.requireNonNullElse(
          Version.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    @Override
    public String[] getVersion() {
      return new String[] {"ferror " + number()};
    }
  }

  private FerrorCommand() {}

  static int runInThisProcess(String[] arguments) throws InterruptedException {
    Terminal terminal = Terminal.ofThisProcess();
    // Standard output carries SARIF, a patch or the protocol, and no stray print may get into it.
    System.setOut(System.err);
    AtomicInteger status = new AtomicInteger(CANNOT_RUN);
    Runnable command = () -> status.set(run(terminal, Checks.installed(), arguments));
    Thread thread = new Thread(null, command, "ferror", Driver.STACK_BYTES);
    thread.setUncaughtExceptionHandler((ignored, failure) -> fail(terminal, failure));
    thread.start();
    thread.join();
    return status.get();
  }

  static int run(Terminal terminal, Checks checks, String... arguments) {
    int status =
        new CommandLine(new FerrorCommand())
            .addSubcommand(new CheckCommand(terminal, checks))
            .addSubcommand(new ExplainCommand(terminal, checks))
            .addSubcommand(new ModelsCommand(terminal))
            .addSubcommand(new PluginCommand(terminal, checks))
            .addSubcommand(new LspCommand(terminal, checks))
            .registerConverter(Charset.class, FerrorCommand::charset)
            .registerConverter(Path.class, FerrorCommand::path)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setUsageHelpWidth(100)
            .setColorScheme(
                CommandLine.Help.defaultColorScheme(terminal.colour() ? Ansi.ON : Ansi.OFF))
            .setOut(new PrintWriter(terminal.out(), true, UTF_8))
            .setErr(new PrintWriter(terminal.err(), true, UTF_8))
            .setParameterExceptionHandler((e, ignored) -> misused(terminal, e))
            .setExecutionExceptionHandler((e, command, parsed) -> fail(terminal, e))
            .execute(arguments);
    return terminal.out().checkError()
        ? fail(terminal, new CannotRunException("cannot write to standard output"))
        : status;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException("there is no encoding named '" + name + "'");
    }
  }

  private static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new TypeConversionException(
          "cannot use the path '" + name + "'; if it has accents, set LC_ALL=C.UTF-8");
    }
  }

  private static int misused(Terminal terminal, ParameterException failure) {
    terminal.tell("ferror: " + failure.getMessage());
    CommandLine command = failure.getCommandLine();
    terminal.tell(
        command.getSubcommands().isEmpty()
            ? "See '" + command.getCommandSpec().qualifiedName() + " --help'."
            : command.getUsageMessage(Ansi.OFF).stripTrailing());
    return CANNOT_RUN;
  }

  private static int fail(Terminal terminal, Throwable failure) {
    if (failure instanceof CannotRunException) {
      terminal.tell("ferror: " + failure.getMessage());
    } else if (Throwables.getRootCause(failure) instanceof OutOfMemoryError) {
      terminal.tell("ferror: out of memory; give Java more, as with FERROR_OPTS=-Xmx4g");
    } else {
      terminal.tell("ferror: internal error: " + Throwables.getStackTraceAsString(failure));
    }
    return CANNOT_RUN;
  }
}
