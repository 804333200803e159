package dev.ferror.cli;

import dev.ferror.cli.compile.Checks;
import dev.ferror.cli.lsp.Server;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ferror lsp}. */
@Command(name = "lsp", description = "Runs the language server on standard input and output.")
final class LspCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final Checks checks;

  @Option(names = "--stdio", description = "Changes nothing; many clients pass it.")
  boolean stdio;

  LspCommand(Terminal terminal, Checks checks) {
    this.terminal = terminal;
    this.checks = checks;
  }

  @Override
  public Integer call() {
    return Server.serve(terminal.in(), terminal.out(), checks, FerrorCommand.Version.number());
  }
}
