package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;

import org.junit.jupiter.api.Test;

/** Leaks that a finally block mends. */
class ResourceLeakFinallyFixTest {
  @Test
  void reachesTheSecondClose() {
    mends(
        """
         void copy(File from, File to, boolean both) throws IOException {
           InputStream in = null;
           OutputStream out = null;
           try {
             in = new FileInputStream(from);
             if (both) {
               out = new FileOutputStream(to);
             }
             in.read();
           } finally {
        -    if (in != null) in.close();
        -    if (out != null) out.close();
        +    try {
        +      if (in != null) in.close();
        +    } finally {
        +      if (out != null) out.close();
        +    }
           }
         }
        """);
  }

  @Test
  void letsTheFinallyBlockSeeWhatAWrapperFailsToTake() {
    mends(
        """
         int first(File file) throws IOException {
           InputStream in = null;
           try {
        -    in = new GZIPInputStream(new FileInputStream(file));
        +    in = new FileInputStream(file);
        +    in = new GZIPInputStream(in);
             return in.read();
           } finally {
             try {
               if (in != null) in.close();
             } catch (IOException ignored) {
             }
           }
         }
        """);
  }

  @Test
  void keepsAQuietCloseQuiet() {
    mends(
        """
         void peek(File file) throws IOException {
           InputStream in = new FileInputStream(file);
        -  in.read();
           try {
        -    in.close();
        -  } catch (IOException e) {
        -    // Nothing to do.
        +    in.read();
        +  } finally {
        +    try {
        +      in.close();
        +    } catch (IOException e) {
        +      // Nothing to do.
        +    }
           }
         }
        """);
  }

  @Test
  void closesWhatIsOnlySometimesOpened() {
    mends(
        """
         void peek(File file, boolean wanted) throws IOException {
           InputStream in = null;
           if (wanted) {
             in = new FileInputStream(file);
           }
        -  file.createNewFile();
        +  try {
        +    file.createNewFile();
        +  } finally {
        +    if (in != null) {
        +      in.close();
        +    }
        +  }
        -  if (in != null) {
        -    in.close();
        -  }
         }
        """);
  }

  @Test
  void startsATryEarlierButNotItsCatchClauses() {
    mends(
        """
         void peek(File file, boolean skip) throws IOException {
           InputStream in = new FileInputStream(file);
        -  if (skip) {
        -    return;
        -  }
           try {
        -    in.read();
        -  } catch (Exception e) {
        -    e.printStackTrace();
        +    if (skip) {
        +      return;
        +    }
        +    try {
        +      in.read();
        +    } catch (Exception e) {
        +      e.printStackTrace();
        +    }
           } finally {
             try {
               in.close();
             } catch (IOException ignored) {
             }
           }
         }
        """);
  }
}
