package misuse;

import dev.ferror.*;
import java.io.*;
import java.util.*;

class Misuse {
  @ErrorState static class Concrete {} // error: must be on an interface
  @ErrorState enum Choice {} // error: must be on an interface
  @ErrorState @interface Marker {} // error: must be on an interface
  @ErrorState private interface Secret extends Closeable {} // error: Secret is private

  private static class Hideout {
    @ErrorState interface Inside extends Closeable {} // error: Hideout is private
  }

  @ErrorState interface Safe { // error: Nothing to capture
    int size() throws IllegalStateException;
  }

  @ErrorState
  interface Colliding extends Closeable {
    boolean hasError(); // error: hasError() collides
    String error(); // error: error() collides
    void setError(IOException e); // error: collides
    void tryClose(); // error: collides
    void attempt(Runnable step); // error: collides
    void wrap(Colliding other); // error: collides
    void hide(Hideout hideout); // error: cannot see
  }

  @ErrorState
  interface Misfits extends Closeable {
    String NAME = "name";

    static int risky() throws IOException { return 0; }
    private static int secret() { return 0; }
    static <T extends Number> List<T> numbers() { return List.of(); }

    @Fallback("1") void nothing(); // error: returns void
    @Fallback("300") byte small(); // error: int cannot be returned as byte
    @Fallback("1.5") int whole(); // error: double cannot be returned as int
    @Fallback("null") int primitive(); // error: null cannot be returned as int
    @Fallback("NAME") int constant(); // error: String cannot be returned as int
    @Fallback("text") String unquoted(); // error: write its quotes too
    @Fallback("0; System.exit(1)") int code(); // error: neither a Java literal nor a simple name
    @Fallback("") int blank(); // error: neither a Java literal nor a simple name
    @Fallback("risky") int throwing(); // error: risky() throws IOException
    @Fallback("secret") int hidden(); // error: secret is private
    @Fallback("numbers") List<String> generic(); // error: cannot be returned as List<String>
    @Fallback("this") Closeable self(); // error: needs a method that returns Misfits
    @Fallback("7") <T> T any(); // error: cannot be returned as T
  }

  @ErrorState(of = DataInputStream.class)
  interface Listing {
    int readInt();
    int readWord(); // error: has no public instance method readWord()
    int skipBytes(long count); // error: change it to skipBytes(int)
    int readLong(); // error: returns long, not int
  }

  @ErrorState(of = int[].class) interface Array {} // error: must name a class or an interface
  @ErrorState(of = Hideout.class) interface Unseen {} // error: cannot see it
  @ErrorState(of = Colliding.class) interface Unlisted {} // error: List the methods that you need
  @ErrorState(of = Colliding.class, whole = true) interface Entire {} // error: and remove 'whole'
  @ErrorState(whole = true) interface Own extends Closeable {} // error: Remove it, or add 'of'
  @ErrorState interface Taken extends Closeable {} // error: already exists

  interface Twin {
    @ErrorState interface One extends Closeable {}
  }

  @ErrorState
  interface Warned {
    File file() throws IOException; // warning: Choose a value with @Fallback
  }

  @ErrorState
  interface Fine {
    Safe broken() throws IOException;
  }

  StickyMisuse_Fine stillGenerated;
}

class StickyMisuse_Taken {}

@ErrorState interface Misuse_Twin_One extends Closeable {} // error: would both give the class name
