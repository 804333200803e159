package dev.ferror.cli.compile;

/** Told of each file that the driver turns to. It may throw a CancellationException to stop it. */
@FunctionalInterface
public interface Progress {
  void at(String stage, int done, int total);
}
