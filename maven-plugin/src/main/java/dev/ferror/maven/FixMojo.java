package dev.ferror.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Applies the safe fixes of the findings that are not in the baseline, and prints what is left. */
@Mojo(name = "fix", aggregator = true, threadSafe = true)
public final class FixMojo extends ProjectMojo {

  /** Whether to apply the fixes that may change what working code does, too. */
  @Parameter(property = "ferror.unsafeFixes")
  private boolean unsafeFixes;

  @Override
  void describe(Request request) {
    super.describe(request);
    request.add("options", unsafeFixes ? List.of("UnsafeFixes") : List.of());
  }
}
