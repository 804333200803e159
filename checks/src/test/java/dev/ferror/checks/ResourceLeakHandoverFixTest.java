package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;
import static dev.ferror.checks.LeakFixing.mendsAt;

import org.junit.jupiter.api.Test;

/** Leaks of resources that are meant to be returned or kept. */
class ResourceLeakHandoverFixTest {
  @Test
  void closesAResultIfAnExceptionComesFirst() {
    mendsAt(
        7,
        """
         InputStream open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
        -  in.read();
        -  return in;
        +  try {
        +    in.read();
        +    return in;
        +  } catch (Throwable failure) {
        +    try {
        +      in.close();
        +    } catch (IOException closeFailure) {
        +      failure.addSuppressed(closeFailure);
        +    }
        +    throw failure;
        +  }
         }
        """);
  }

  @Test
  void closesWhatAReturnedWrapperFailsToTake() {
    mends(
        """
         InputStream open(File file) throws IOException {
        -  return new GZIPInputStream(new FileInputStream(file));
        +  FileInputStream fileIn = new FileInputStream(file);
        +  try {
        +    return new GZIPInputStream(fileIn);
        +  } catch (Throwable failure) {
        +    try {
        +      fileIn.close();
        +    } catch (IOException closeFailure) {
        +      failure.addSuppressed(closeFailure);
        +    }
        +    throw failure;
        +  }
         }
        """);
  }

  @Test
  void stopsAtTheStore() {
    mends(
        """
         InputStream kept;

         void open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
        -  in.read();
        +  try {
        +    in.read();
        +  } catch (Throwable failure) {
        +    try {
        +      in.close();
        +    } catch (IOException closeFailure) {
        +      failure.addSuppressed(closeFailure);
        +    }
        +    throw failure;
        +  }
           kept = in;
           in.read();
         }
        """);
  }

  @Test
  void closesAFieldOfAFailedConstructor() {
    mends(
        """
         final RandomAccessFile store;
         final int stars;

         Subject(File file) throws IOException {
           this.store = new RandomAccessFile(file, "r");
        -  stars = store.readInt();
        +  try {
        +    stars = store.readInt();
        +  } catch (Throwable failure) {
        +    try {
        +      this.store.close();
        +    } catch (IOException closeFailure) {
        +      failure.addSuppressed(closeFailure);
        +    }
        +    throw failure;
        +  }
         }
        """);
  }

  @Test
  void notesAHandOverThatMayNotHappen() {
    mends(
        """
         void offer(File file, List<Closeable> open) throws IOException {
           InputStream in = new FileInputStream(file);
        -  if (in.read() > 0) {
        -    open.add(in);
        +  boolean kept = false;
        +  try {
        +    if (in.read() > 0) {
        +      open.add(in);
        +      kept = true;
        +    }
        +  } finally {
        +    if (!kept) {
        +      in.close();
        +    }
           }
         }
        """);
  }

  @Test
  void notesAReturnOnlyOnceItsValueIsMade() {
    mends(
        """
         InputStream open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
        -  if (file.isHidden()) {
        -    return null;
        +  boolean returned = false;
        +  try {
        +    if (file.isHidden()) {
        +      return null;
        +    }
        +    InputStream result = new GZIPInputStream(in);
        +    returned = true;
        +    return result;
        +  } finally {
        +    if (!returned) {
        +      in.close();
        +    }
           }
        -  return new GZIPInputStream(in);
         }
        """);
  }

  @Test
  void movesAFlagThatIsSetTooEarly() {
    mends(
        """
         InputStream open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
           boolean ok = false;
           try {
        +    in.read();
             ok = true;
        -    in.read();
             return in;
           } finally {
             if (!ok) {
               in.close();
             }
           }
         }
        """);
  }

  @Test
  void closesAResultThatAFinallyThrowsAway() {
    mends(
        """
         InputStream open(File file, Writer log) throws IOException {
        +  FileInputStream result = null;
           try {
        -    return new FileInputStream(file);
        -  } finally {
        -    log.flush();
        +    try {
        +      result = new FileInputStream(file);
        +      return result;
        +    } finally {
        +      log.flush();
        +    }
        +  } catch (Throwable failure) {
        +    if (result != null) {
        +      try {
        +        result.close();
        +      } catch (IOException closeFailure) {
        +        failure.addSuppressed(closeFailure);
        +      }
        +    }
        +    throw failure;
           }
         }
        """);
  }

  @Test
  void guardsAResourceUntilItIsWrapped() {
    mends(
        """
         void pack(File file) throws IOException {
           OutputStream out = null;
           try {
             OutputStream raw = new FileOutputStream(file);
        -    raw.write('Z');
        -    out = new BufferedOutputStream(raw);
        +    try {
        +      raw.write('Z');
        +      out = new BufferedOutputStream(raw);
        +    } catch (Throwable failure) {
        +      try {
        +        raw.close();
        +      } catch (IOException closeFailure) {
        +        failure.addSuppressed(closeFailure);
        +      }
        +      throw failure;
        +    }
             out.write(1);
           } finally {
             if (out != null) {
               out.close();
             }
           }
         }
        """);
  }
}
