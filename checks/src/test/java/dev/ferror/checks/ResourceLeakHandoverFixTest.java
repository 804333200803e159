package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;

import org.junit.jupiter.api.Test;

/** Leaks of resources that are meant to be returned or kept. */
class ResourceLeakHandoverFixTest {
  @Test
  void writesNoNewCloseOnFailure() {
    LeakFixing.refuses(
        """
        final RandomAccessFile store;
        Subject(File file) throws IOException {
          store = new RandomAccessFile(file, "r"); // BUG
          store.readInt();
        }
        InputStream wrapped(File file) throws IOException {
          return new GZIPInputStream(new FileInputStream(file)); // BUG
        }
        Writer prepared(File file) throws IOException {
          Writer out = new FileWriter(file); // BUG
          out.write("header");
          return out;
        }
        """);
  }

  @Test
  void closesWhereItGivesUp() {
    mends(
        """
         InputStream open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
           if (file.isHidden()) {
        +    in.close();
             return null;
           }
           return in;
         }
        """);
  }

  @Test
  void widensACatchThatClosesAlready() {
    mends(
        """
         InputStream open(File file) throws IOException {
           InputStream in = new FileInputStream(file);
           try {
             in.read();
        -  } catch (EOFException e) {
        +  } catch (Throwable e) {
             in.close();
             throw e;
           }
           return in;
         }
        """);
  }

  @Test
  void closesBeforeItRefuses() {
    mends(
        """
         InputStream kept;
         void open(File file, boolean busy) throws IOException {
           InputStream in = new FileInputStream(file);
           if (kept != null) {
        +    in.close();
             throw new IOException("busy");
           }
           kept = in;
           if (busy) {
             return;
           }
           in.read();
         }
        """);
  }

  @Test
  void closesWhatIsNotKept() {
    mends(
        """
         void offer(File file, List<Closeable> open) throws IOException {
           InputStream in = new FileInputStream(file);
           if (file.isHidden()) {
             open.add(in);
        +  } else {
        +    in.close();
           }
         }
        """);
  }
}
