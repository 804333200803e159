package shadows;

import dev.ferror.ErrorState;

/** Its package hides names of java.lang and of the runtime. */
@ErrorState
public interface Hidden<X extends java.lang.Exception> extends java.lang.AutoCloseable {
  java.lang.String name(String own, Sticky sticky, Objects objects) throws X;

  @java.lang.Override
  void close() throws X;
}

class Object {}

class Throwable {}

class Override {}

class SuppressWarnings {}

class AutoCloseable {}
