package dev.ferror.cli.compile;

import com.sun.tools.javac.api.ClientCodeWrapper;
import dev.ferror.cli.source.Source;
import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import org.jspecify.annotations.Nullable;

/** A source as javac wants it. One from the source path is read only if javac asks for it. */
@ClientCodeWrapper.Trusted // So that javac hands back this very object.
final class SourceObject extends SimpleJavaFileObject {
  private final String binaryName;
  private final Supplier<Optional<Source>> reader;
  private @Nullable Source source;

  SourceObject(Source source) {
    super(source.origin().uri(), Kind.SOURCE);
    this.binaryName = "";
    this.reader = () -> Optional.of(source);
  }

  SourceObject(String binaryName, Supplier<Optional<Source>> reader) {
    super(URI.create("memory:/source-path"), Kind.SOURCE);
    this.binaryName = binaryName;
    this.reader = reader;
  }

  Optional<Source> source() {
    return source == null ? reader.get() : Optional.of(source);
  }

  String binaryName() {
    return binaryName;
  }

  @Override
  public URI toUri() {
    return source == null ? super.toUri() : source.origin().uri();
  }

  /** An unreadable file reads as empty: javac then reports a missing class instead of failing. */
  @Override
  public String getCharContent(boolean ignoreEncodingErrors) {
    source = source().orElse(null);
    return source == null ? "" : source.text();
  }

  /** A public class in a file of another name is as checkable as any. */
  @Override
  public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
    if (simpleName.endsWith("-info")) {
      return binaryName.endsWith(simpleName) || super.isNameCompatible(simpleName, kind);
    }
    return kind == Kind.SOURCE;
  }
}
