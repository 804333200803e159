package dev.ferror.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ferror.cli.report.TextFormat;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A run's streams and working directory.
 *
 * @param colour whether standard output shows colours
 * @param interactive whether standard error can redraw a line
 */
record Terminal(
    Path workingDirectory,
    InputStream in,
    PrintStream out,
    PrintStream err,
    boolean colour,
    boolean interactive) {

  static Terminal ofThisProcess() {
    boolean capable = !"dumb".equals(System.getenv("TERM"));
    boolean plain = !System.getenv().getOrDefault("NO_COLOR", "").isEmpty();
    return new Terminal(
        Path.of("").toAbsolutePath(),
        System.in,
        new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), false, UTF_8),
        capable && !plain && isTerminal(1),
        capable && isTerminal(2));
  }

  /** Prints a line on standard error. */
  void tell(String message) {
    err.println(TextFormat.printable(message));
  }

  /** Linux can answer for each stream; elsewhere Java knows only of all of them together. */
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return hasConsole();
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null before JDK 22, which added isTerminal.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
