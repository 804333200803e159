package dev.ferror.cli.source;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sources to check, with what they need in order to compile.
 *
 * @param sourceRoots folders of sources that are read when needed, but not checked
 * @param release as for javac; null for the running JDK's
 */
public record SourceSet(
    List<Source> sources,
    List<Path> sourceRoots,
    List<Path> classPath,
    @Nullable String release,
    Charset encoding) {

  public SourceSet withSources(List<Source> others) {
    return new SourceSet(others, sourceRoots, classPath, release, encoding);
  }
}
