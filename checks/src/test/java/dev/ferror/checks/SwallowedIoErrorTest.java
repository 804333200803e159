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
          try { out.write(1); } finally { output(out); } // LOW: If the close in output(out) fails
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
  void closesOfOtherOutputs() {
    check.expect(
        """
        static void quietly(Closeable... all) { for (Closeable c : all) try { c.close(); } catch (IOException e) {} }
        abstract OutputStream upload(String name) throws IOException;
        void a() throws IOException {
          OutputStream out = upload("a");
          try { out.write(1); } finally { quietly(null, out); } // BUG: end of the output
        }
        void b(OutputStream borrowed) throws IOException {
          GZIPOutputStream out = new GZIPOutputStream(borrowed);
          try { out.write(1); out.flush(); } finally { quietly(out); } // BUG
        }
        OutputStream scratch() { return OutputStream.nullOutputStream(); }
        void i() throws IOException {
          OutputStream out = scratch();
          try { out.write(1); } finally { quietly(out); }
        }
        abstract void reply(Writer out);
        void c(Socket peer) throws IOException {
          Writer out = new OutputStreamWriter(peer.getOutputStream());
          try { reply(out); } finally { quietly(out); }
        }
        void e(Socket peer) throws IOException {
          OutputStream out = peer.getOutputStream();
          try { out.write(1); } finally { quietly(out); }
        }
        void f(ByteArrayOutputStream bytes) throws IOException {
          OutputStream out = new GZIPOutputStream(bytes);
          try { out.write(1); } finally { quietly(out); }
        }
        void g(boolean cancelled) throws IOException {
          OutputStream out = upload("a");
          try { out.write(1); if (cancelled) throw new InterruptedException(); out.close(); }
          catch (InterruptedException e) { quietly(out); }
        }
        void h() {
          OutputStream out = null;
          try { out = upload("a"); out.write(1); } catch (IOException e) { e.printStackTrace(); } finally { quietly(out); } // LOW: only logged too
        }
        """);
  }

  @Test
  void buffersOnSockets() {
    check.expect(
        """
            static void quietly(Closeable c) { try { c.close(); } catch (IOException e) {} }
            void a(Socket peer) throws IOException {
              Writer out = new OutputStreamWriter(peer.getOutputStream());
              try { out.write(1); } finally { quietly(out); } // BUG
            }
            void b(Socket peer) throws IOException {
              Writer out = new OutputStreamWriter(peer.getOutputStream());
              try { out.write(1); out.flush(); } finally { quietly(out); }
            }
            """);
  }

  @Test
  void scannersOnFiles() {
    check.expect(
        """
        void a(Path p, List<String> all) throws IOException {
          try (Scanner in = new Scanner(p)) { while (in.hasNextLine()) all.add(in.nextLine()); } // BUG: ioException()
        }
        String b(String name) throws IOException {
          Scanner in = new Scanner(new BufferedReader(new FileReader(name))).useDelimiter("\\\\A"); // BUG
          return in.hasNext() ? in.next() : "";
        }
        void c(File f, List<String> all) throws IOException {
          try (Scanner in = new Scanner(f)) {
            while (in.hasNext()) all.add(in.next());
            if (in.ioException() != null) throw in.ioException();
          }
        }
        abstract void finish(Scanner in);
        void d(File f) throws IOException { Scanner in = new Scanner(f); while (in.hasNext()) in.next(); finish(in); }
        int e(File f) throws IOException { try (Scanner in = new Scanner(f)) { return in.nextInt(); } }
        void h(File f) throws IOException { Scanner in = new Scanner(f); while (in.hasNext()) if (in.next().isEmpty()) break; }
        void f(String text) { Scanner in = new Scanner(text); while (in.hasNext()) in.next(); }
        void g() { Scanner in = new Scanner(System.in); while (in.hasNext()) in.next(); }
        """);
  }

  @Test
  void printersOnChannelsAndEncoders() {
    check.expect(
        """
        void a(Path p) throws IOException {
          try (PrintWriter out = new PrintWriter(Channels.newWriter(FileChannel.open(p), "UTF-8"))) { out.println(); } // BUG
        }
        void b(File f, Object bean) throws IOException {
          try (var out = new java.beans.XMLEncoder(new FileOutputStream(f))) { out.writeObject(bean); } // BUG: setExceptionListener()
        }
        void c(File f, Object bean, java.beans.ExceptionListener listener) throws IOException {
          try (var out = new java.beans.XMLEncoder(new FileOutputStream(f))) { out.setExceptionListener(listener); out.writeObject(bean); }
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

  @Test
  void aFileThatWasFlushedOrIsBestEffort() {
    check.expect(
        """
        static void pour(byte[] data, OutputStream out) throws IOException { out.write(data); out.flush(); }
        void a(File f, byte[] data) throws IOException {
          OutputStream out = new BufferedOutputStream(new FileOutputStream(f));
          try {
            pour(data, out);
          } finally {
            try { out.close(); } catch (IOException e) {}
          }
        }
        void b(File f, byte[] data) throws IOException {
          OutputStream out = new BufferedOutputStream(new FileOutputStream(f));
          try {
            out.write(data);
          } catch (IOException e) {
            e.printStackTrace();
          } finally {
            try { out.close(); } catch (IOException e) {} // LOW: only logged too
          }
        }
        void c(File f, byte[] data) throws IOException {
          OutputStream out = new GZIPOutputStream(new FileOutputStream(f));
          try {
            pour(data, out);
          } finally {
            try { out.close(); } catch (IOException e) {} // BUG
          }
        }
        """);
  }

  @Test
  void aLoggedCloseOfAFileWithNoBuffer() {
    check.expect(
        """
        void a(File f, byte[] data) throws IOException {
          OutputStream out = new FileOutputStream(f);
          try {
            out.write(data);
          } finally {
            try { out.close(); } catch (IOException e) { e.printStackTrace(); } // LOW: a local file
          }
        }
        void b(File f, byte[] data) throws IOException {
          OutputStream out = new BufferedOutputStream(new FileOutputStream(f));
          try {
            out.write(data);
          } finally {
            try { out.close(); } catch (IOException e) { e.printStackTrace(); } // BUG
          }
        }
        """);
  }

  @Test
  void anIgnoredCloseOfAFileWithNoBuffer() {
    check.expect(
        """
        void a(File f, byte[] data) throws IOException {
          OutputStream out = new FileOutputStream(f);
          try { out.write(data); } finally { try { out.close(); } catch (IOException e) {} } // LOW: is ignored
        }
        """);
  }

  @Test
  void aDroppedFalse() {
    check.expect(
        """
        static boolean copy(InputStream in, Path to) { try { Files.copy(in, to); return true; } catch (IOException e) { return false; } }
        static boolean logged(InputStream in, Path to) { try { Files.copy(in, to); return true; } catch (IOException e) { e.printStackTrace(); return false; } }
        static boolean shut(Closeable c) { try { c.close(); return true; } catch (IOException e) { return false; } }
        void a(InputStream in, Path to) { copy(in, to); } // BUG: only by giving false
        void b(File draft, File target) { draft.renameTo(target); } // BUG
        boolean c(InputStream in, Path to) { logged(in, to); shut(in); return copy(in, to); }
        void d(File old, File target) { try { System.gc(); } finally { old.renameTo(target); } }
        """);
  }
}
