package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class SwallowedIoErrorTest {
  private final Checks check = Checks.of(SwallowedIoError.class);

  @Test
  void printers() {
    check.expect(
        """
        void a(Path p) throws IOException {
          try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(p))) { out.println(); } // BUG: checkError()
        }
        void b(File f) throws IOException {
          try (Formatter out = new Formatter(f)) { out.format("a"); } // BUG: ioException()
        }
        static void verify(PrintWriter out) throws IOException { if (out.checkError()) throw new IOException(); }
        void c(File f) throws IOException { try (PrintWriter out = new PrintWriter(f)) { out.println(); verify(out); } }
        PrintWriter d(File f) throws IOException { PrintWriter out = new PrintWriter(f); out.println(); return out; }
        void e(File f, Writer borrowed) throws IOException {
          new PrintWriter(f).close();
          new PrintWriter(borrowed).println();
          new PrintWriter(new StringWriter()).println();
          System.setOut(new PrintStream(f));
        }
        """);
  }

  @Test
  void closes() {
    check.expect(
        """
        static void quietly(Closeable c) { try { c.close(); } catch (IOException e) {} }
        static void output(OutputStream out) { quietly((Closeable) out); }
        void a(File f) throws IOException {
          Writer out = new FileWriter(f);
          try { out.write(1); } finally {
            try { out.close(); } catch (IOException e) { e.printStackTrace(); } // BUG: only logged
          }
        }
        void b(Path p) throws IOException {
          OutputStream out = Files.newOutputStream(p);
          try { out.write(1); } finally { output(out); } // BUG: ignored
        }
        void c(File f) throws IOException {
          Writer file = new FileWriter(f);
          Writer out = new BufferedWriter(file);
          try { out.write(1); out.close(); } finally { quietly(out); quietly(file); }
        }
        Writer d(File f) throws IOException {
          Writer out = new FileWriter(f);
          try { out.write(1); return out; } catch (IOException e) { quietly(out); throw e; }
        }
        void e(File f) throws IOException {
          Reader in = new FileReader(f);
          try { in.read(); } finally { quietly(in); }
        }
        FileWriter download;
        void closeDownload(File f, boolean done) { quietly(download); if (!done) f.delete(); }
        boolean f(File f) throws IOException {
          Writer out = new FileWriter(f);
          out.write(1);
          try { out.close(); } catch (IOException e) { return false; }
          return true;
        }
        """);
  }

  @Test
  void printersFromHelpersDroppedAnswersAndFlags() {
    check.expect(
        """
        PrintWriter log;
        PrintWriter fresh(File f) throws IOException { return new PrintWriter(f); }
        PrintWriter kept(File f) throws IOException { log = new PrintWriter(f); return log; }
        void a(File f) throws IOException { try (PrintWriter out = fresh(f)) { out.println(); } } // BUG
        void b(File f) throws IOException { kept(f).println(); }
        void c(File f) throws IOException { try (PrintWriter out = new PrintWriter(f)) { out.println(); out.checkError(); } } // BUG
        void d() { new PrintStream(new FileOutputStream(FileDescriptor.out)).println(); }
        void e(File f) throws IOException {
          Writer out = new FileWriter(f);
          try { out.write(1); } finally { com.google.common.io.Closeables.close(out, true); } // BUG
        }
        void f(File f) throws IOException {
          Writer out = new FileWriter(f);
          boolean threw = true;
          try { out.write(1); threw = false; } finally { com.google.common.io.Closeables.close(out, threw); }
        }
        """);
  }
}
