package dev.ferror.cli;

import dev.ferror.cli.compile.Checks;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code ferror explain}. */
@Command(name = "explain", description = "Prints a check's doc page, or lists the checks.")
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Checks checks;

  @Parameters(paramLabel = "CHECK", arity = "0..1", description = "A name such as ResourceLeak.")
  private @Nullable String check;

  ExplainCommand(Terminal terminal, Checks checks) {
    this.terminal = terminal;
    this.checks = checks;
  }

  @Override
  public Integer call() {
    if (check == null) {
      checks.rules().forEach(r -> terminal.out().printf("%-21s %s%n", r.name(), r.summary()));
    } else {
      terminal.out().print(checks.rule(check).page());
    }
    return 0;
  }
}
