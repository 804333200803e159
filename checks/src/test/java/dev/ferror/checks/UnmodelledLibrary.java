package dev.ferror.checks;

import java.io.InputStream;
import java.util.stream.Stream;

/** Stands for a library on the class path that has no model. */
public interface UnmodelledLibrary {
  /** Something that it gives. */
  interface Handle extends AutoCloseable {
    Handle named(String name);

    int size();

    @Override
    void close();
  }

  Handle fetch(String key);

  Stream<String> names();

  InputStream download(String key);

  InputStream decoded(InputStream in);

  void load(InputStream in);

  void register(Handle handle);
}
