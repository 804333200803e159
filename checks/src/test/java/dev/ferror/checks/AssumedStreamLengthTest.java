package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class AssumedStreamLengthTest {
  private final Checks check =
      Checks.of(AssumedStreamLength.class).with("-Xep:AssumedStreamLength:WARN");

  @Test
  void oneReadForTheWholeStream() {
    check.expect(
        """
        void a(DataInputStream in) throws IOException {
          int size = in.available();
          byte[] all = new byte[size]; // BUG: in.available() is only
          in.readFully(all);
        }
        byte[] b(InputStream in) throws IOException {
          return in.readNBytes(in.available()); // BUG
        }
        void c(Path p, FileChannel channel) throws IOException {
          ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(Files.size(p))); // BUG: the file may change
          channel.read(all);
        }
        """);
  }

  @Test
  void chunksAndCheckedReads() {
    check.expect(
        """
        void a(InputStream in, OutputStream out) throws IOException {
          if (in.available() > 0) {
            byte[] chunk = new byte[in.available()];
            out.write(chunk, 0, in.read(chunk));
          }
        }
        void b(InputStream in, OutputStream out) throws IOException {
          byte[] chunk = new byte[in.available()];
          for (int n; (n = in.read(chunk)) > 0; ) out.write(chunk, 0, n);
        }
        void c(File f, DataInputStream in) throws IOException {
          in.readFully(new byte[(int) f.length()]);
          byte[] all = new byte[(int) f.length()];
          if (in.read(all) != all.length) throw new EOFException();
        }
        void d(byte[] data) throws IOException {
          InputStream in = new ByteArrayInputStream(data);
          in.read(new byte[in.available()]);
        }
        """);
  }

  @Test
  void viewsAndLoops() {
    check.expect(
        """
        byte[] a(FileChannel in) throws IOException {
          byte[] all = new byte[(int) in.size()]; // BUG
          in.read(ByteBuffer.wrap(all));
          return all;
        }
        void b(java.util.zip.ZipInputStream in, OutputStream out) throws IOException {
          for (java.util.zip.ZipEntry entry; (entry = in.getNextEntry()) != null; ) {
            byte[] all = new byte[(int) entry.getSize()]; // BUG
            in.read(all);
            out.write(all);
          }
        }
        byte[] c(InputStream in) throws IOException {
          byte[] all = new byte[in.available()]; // BUG
          for (int at = 0, n = 0; at < all.length && n >= 0; at += n) n = in.read(all, at, all.length - at);
          return all;
        }
        """);
  }

  @Test
  void pauseTakenForTheEnd() {
    check.expect(
        """
        InputStream port;
        void a(BufferedReader in, List<String> all) throws IOException { while (in.ready()) all.add(in.readLine()); } // BUG: a pause
        int b(DataInputStream in) throws IOException {
          if (in.available() == 0) throw new EOFException(); // BUG
          return in.readInt();
        }
        boolean hasNext() throws IOException { return port.available() > 0; } // BUG
        void c(InputStream in, OutputStream out) throws IOException {
          while (true) { if (in.available() < 1) break; out.write(in.read()); } // BUG
        }
        void d(InputStream in) throws IOException { while (in.available() > 0) in.read(); }
        void e(OutputStream out) throws IOException { while (port.available() > 0) out.write(port.read()); }
        void f(InputStream in, OutputStream out) throws Exception {
          while (true) { while (in.available() > 0) out.write(in.read()); Thread.sleep(9); }
        }
        String poll(BufferedReader in) throws IOException { if (!in.ready()) return null; return in.readLine(); }
        void g(File file, OutputStream out) throws IOException {
          InputStream in = new BufferedInputStream(new FileInputStream(file));
          while (in.available() > 0) out.write(in.read());
        }
        """);
  }

  @Test
  void sentAsTheSize() {
    check.expect(
        """
        abstract void upload(InputStream data, long size);
        void a(InputStream in) throws IOException { upload(in, in.available()); } // BUG: as the stream's size
        void b(InputStream in, URLConnection call) throws IOException {
          call.setRequestProperty("Content-Length", String.valueOf(in.available())); // BUG
        }
        void c(byte[] data) throws IOException { InputStream in = new ByteArrayInputStream(data); upload(in, in.available()); }
        OutputStream d(InputStream in) throws IOException { return new ByteArrayOutputStream(in.available()); }
        """);
  }

  @Test
  void emptinessAndRecords() {
    check.expect(
        """
        byte[] a(InputStream in) throws IOException { if (in.available() == 0) return new byte[0]; return in.readAllBytes(); } // BUG
        int b(DataInputStream in) throws IOException { int sum = 0; while (in.available() >= 4) sum += in.readInt(); return sum; } // BUG
        void c(InputStream in, OutputStream out) throws IOException { for (int c; in.available() > 0 && (c = in.read()) >= 0; ) out.write(c); } // BUG
        """);
  }

  @Test
  void aStreamThatKnowsWhatItHasLeft() {
    check.expect(
        """
        abstract static class Entry extends InputStream {
          @Override public abstract int available();
        }
        byte[] a(Entry entry) throws IOException {
          byte[] all = new byte[entry.available()];
          entry.readNBytes(all, 0, all.length);
          return all;
        }
        """);
  }

  @Test
  void readyOnWhatAHelperOpensAndOnAResource() {
    check.expect(
        """
        abstract BufferedReader open(File file) throws IOException;
        abstract BufferedReader openGzip(File file) throws IOException;
        void a(File file, List<String> lines) throws IOException {
          BufferedReader in = open(file);
          while (in.ready()) lines.add(in.readLine()); // BUG
        }
        void b(File file, List<String> lines) throws IOException {
          BufferedReader in = openGzip(file);
          while (in.ready()) lines.add(in.readLine()); // BUG
        }
        void c(List<String> lines) throws IOException {
          BufferedReader in = new BufferedReader(new InputStreamReader(getClass().getResourceAsStream("words")));
          while (in.ready()) lines.add(in.readLine()); // LOW: class-path resource
        }
        """);
  }

  @Test
  void aFilesLengthSizesOneRead() {
    Checks.of(AssumedStreamLength.class)
        .expect(
            """
        void a(File f, FileInputStream in) throws IOException { in.read(new byte[(int) f.length()]); } // BUG
        void b(File f, FileReader in) throws IOException { in.read(new char[(int) f.length()]); } // BUG
        void c(File f, InputStream in) throws IOException { in.read(new byte[(int) f.length()]); } // BUG
        """);
  }

  @Test
  void aReaderOnMemoryStaysReady() {
    check.expect(
        """
        void a(byte[] text, List<String> lines) throws IOException {
          BufferedReader in = new BufferedReader(new InputStreamReader(new ByteArrayInputStream(text)));
          while (in.ready()) lines.add(in.readLine());
        }
        """);
  }
}
