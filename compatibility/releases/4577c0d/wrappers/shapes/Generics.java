package shapes;

import dev.ferror.*;
import java.io.*;
import java.util.*;

/** Generic interfaces whose wrappers must compile without a warning. */
@SuppressWarnings({"rawtypes", "try"})
public interface Generics {
  @ErrorState
  interface Recursive<S extends Recursive<S>> {
    Recursive<?> any() throws IOException;
    Recursive<S> same();
    Recursive raw();
    <U extends Recursive<U>> Recursive<U> other(U seed);
  }

  @ErrorState
  interface Failing<X extends Exception> extends AutoCloseable {
    Failing<?> any() throws X;
    Failing<IOException> io();
    Failing<? extends IOException> bounded();
    <Y extends Exception> Failing<Y> other();
    Failing raw();
    @Override void close() throws X;
  }

  @ErrorState
  interface Parent {
    Failing<IOException> alike() throws IOException;
    Failing<InterruptedException> unlike();
    List<Parent> many();
    Parent[] array();
  }

  interface Left {
    <T> List<T> listOf(T value) throws IOException;
    List<? extends Number> numbers();
    <X extends Exception> void raise(Class<X> type) throws X;
  }

  interface Right {
    <U> ArrayList<U> listOf(U value) throws EOFException;
    List<Integer> numbers();
    <Y extends Exception> void raise(Class<Y> type) throws Y;
  }

  @ErrorState
  interface Both extends Left, Right {}

  @ErrorState
  interface TwoVariables<X extends Exception, Y extends Exception> {
    void run() throws X, Y;
  }

  @ErrorState(capture = Error.class)
  interface Capturing<X extends IOException> extends Closeable {
    void run() throws X;
    @Override void close();
  }

  @ErrorState
  interface SeveralBounds<X extends Exception & Serializable> {
    <Y extends IOException & Cloneable> void run() throws X, Y;
    <C extends Runnable & AutoCloseable> void own(C task);
  }

  interface Getter<T> {
    T get() throws IOException;
  }

  @ErrorState
  interface OfBox extends Getter<Integer> {}

  @ErrorState
  interface OfChild extends Getter<Parent> {}

  @ErrorState
  interface HidingNames<IOException, StickyState, Throwable, String> {
    java.lang.String name(String key) throws java.io.IOException;
  }
}
