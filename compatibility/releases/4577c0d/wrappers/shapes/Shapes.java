package shapes;

import dev.ferror.*;
import java.io.*;
import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;
import org.jspecify.annotations.Nullable;

/** Interfaces whose wrappers must compile without a warning. */
public interface Shapes {
  interface Wide {
    @Fallback("null") Object get() throws IOException, java.sql.SQLException;
    void put(List<String> values) throws Exception;
  }

  interface Narrow {
    CharSequence get() throws EOFException, InterruptedException;
    @SuppressWarnings("rawtypes") void put(List values);
  }

  @ErrorState
  interface Diamond extends Wide, Narrow {}

  interface Base<T, X extends Exception> {
    <U extends T> List<U> pick(T one, U other) throws X;
    T peek();
  }

  @ErrorState
  interface Shadowed<U> extends Base<@Nullable U, IOException> {}

  @ErrorState
  @SuppressWarnings("rawtypes")
  interface Raw extends Lists {}

  interface Lists<T extends Number> {
    <U> List<T> all(Map<T, U> values) throws IOException;
  }

  @ErrorState
  interface Bounded<T extends Number & Comparable<T>, Optional, S> extends Closeable {
    <R extends Appendable & Closeable> void write(T value, R target, Optional option) throws IOException;
    java.util.Optional<S> find();
  }

  @ErrorState
  interface Varargs {
    void log(String format, Object... values) throws IOException;
    @SuppressWarnings("unchecked") <T> void all(T... values);
    void rows(int[]... rows);
  }

  @ErrorState
  @SuppressWarnings("overloads")
  interface Overloads {
    void each(Consumer<String> action) throws IOException;
    void each(IntConsumer action);
    void open(String name);
    void error(String message);
    void wrap(int columns);
    void tryClose();
  }

  @ErrorState
  interface Identity {
    void run() throws IOException;
    @Override boolean equals(Object other);
    @Override int hashCode();
    @Override String toString();
    @Nullable Object clone();
  }

  @ErrorState
  interface Clashes {
    List<String> state(int state, int delegate, int e, int Collections, int java) throws IOException;
    Clashes delegate(int result, int StickyShapes_Clashes, int shapes);
    byte[] bytes(int EMPTY_BYTE_ARRAY);
    void größe$L(int $T, int 長さ);
  }

  @Deprecated
  @ErrorState
  interface Old {
    void run() throws IOException;
  }

  @ErrorState
  interface Ageing {
    @Deprecated(since = "2", forRemoval = true)
    void gone() throws IOException;

    /**
     * Goes on.
     *
     * @deprecated by {@link #gone}
     */
    @Deprecated
    Old old();
  }

  @Target(ElementType.TYPE_USE)
  @Retention(RetentionPolicy.RUNTIME)
  @interface Unit {
    String value();
  }

  @ErrorState
  interface Annotated<T extends @Nullable Object> {
    @Unit("m") int length(@Unit("s") long time, List<@Unit("kg") Double> masses) throws IOException;
    Map.@Nullable Entry<@Nullable T, @Unit("a") int @Unit("b") [] @Unit("c") []> entry(@Nullable String @Nullable ... keys);
  }

  class Outer<T> {
    public class Inner<U> {}
  }

  @ErrorState
  interface Inners {
    Outer<String>.@Nullable Inner<Integer> inner() throws IOException;
  }
}
