package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class PartialResultTest {
  private final Checks check = Checks.of(PartialResult.class);

  @Test
  void aPartIsReturned() {
    check.expect(
        """
        byte[] a(DataInputStream in) {
          byte[] all = new byte[8];
          try { in.readFully(all); } catch (IOException e) {} // BUG: the half-filled 'all' is returned as if whole
          return all;
        }
        String b(BufferedReader in) {
          StringBuilder text = new StringBuilder();
          try {
            for (String line; (line = in.readLine()) != null; ) text.append(line);
          } catch (Exception e) { e.printStackTrace(); } // BUG: what 'text' has so far
          return text.toString();
        }
        byte[] c(InputStream in) {
          ByteArrayOutputStream all = new ByteArrayOutputStream();
          try { in.transferTo(all); } catch (IOException e) { return all.toByteArray(); } // BUG
          return all.toByteArray();
        }
        String d(Reader in) {
          String text = "";
          try { for (int c; (c = in.read()) >= 0; ) text += (char) c; } catch (IOException e) {} // BUG
          return text;
        }
        """);
  }

  @Test
  void aCutFileIsHandedOn() {
    check.expect(
        """
        abstract void publish(File file);
        void a(byte[] data, File file) {
          try (OutputStream out = new BufferedOutputStream(new FileOutputStream(file))) {
            out.write(data);
          } catch (IOException e) { e.printStackTrace(); } // BUG: the cut file 'file' goes to publish(file)
          publish(file);
        }
        String c(InputStream in, String name) {
          File file = new File(name);
          try (OutputStream out = Files.newOutputStream(file.toPath())) { in.transferTo(out); } catch (IOException e) {} // BUG: the cut file 'name'
          return name;
        }
        String b(InputStream in, Path to) {
          try { Files.copy(in, to); } catch (IOException e) {} // BUG: medium priority
          return to.toString();
        }
        """);
  }

  @Test
  void aPartOverwritesTheWhole() {
    check.expect(
        """
        void a(File file, InputStream in) throws IOException {
          Properties all = new Properties();
          try { all.load(in); } catch (IOException e) {} // BUG: high priority: a part overwrites or commits data
          all.setProperty("seen", "yes");
          try (OutputStream out = new FileOutputStream(file)) { all.store(out, null); }
        }
        void b(Path draft, Path target, String text) throws IOException {
          try { Files.writeString(draft, text); } catch (IOException e) {} // BUG: high priority
          Files.move(draft, target);
        }
        void c(BufferedReader in, File file) throws IOException {
          List<String> lines = new ArrayList<>();
          try { for (String line; (line = in.readLine()) != null; ) lines.add(line); } catch (IOException e) {} // BUG: high priority
          try (Writer out = new FileWriter(file)) { for (String line : lines) out.write(line); }
        }
        """);
  }

  @Test
  void theFailureIsToldOrTested() {
    check.expect(
        """
        byte[] a(DataInputStream in) {
          byte[] all = new byte[8];
          try { in.readFully(all); } catch (IOException e) { return null; }
          return all;
        }
        byte[] b(DataInputStream in) {
          byte[] all = new byte[8];
          boolean isWhole = false;
          try { in.readFully(all); isWhole = true; } catch (IOException e) { e.printStackTrace(); }
          return isWhole ? all : null;
        }
        byte[] c(DataInputStream in, List<Exception> errors) {
          byte[] all = new byte[8];
          try { in.readFully(all); } catch (IOException e) { errors.add(e); }
          return all;
        }
        Path d(InputStream in, Path to) throws IOException {
          try { Files.copy(in, to); } catch (IOException e) {}
          return Files.size(to) == 8 ? to : null;
        }
        """);
  }

  @Test
  void defaultsAndEndsOfFormats() {
    check.expect(
        """
        Properties a(InputStream in) {
          Properties all = new Properties();
          try { all.load(in); } catch (IOException e) {}
          return all;
        }
        List<Integer> b(DataInputStream in) {
          List<Integer> all = new ArrayList<>();
          try { while (true) all.add(in.readInt()); } catch (IOException end) {}
          return all;
        }
        List<Integer> c(DataInputStream in, int most) throws IOException {
          List<Integer> all = new ArrayList<>();
          try { while (all.size() < most) all.add(in.readInt()); } catch (EOFException end) {}
          return all;
        }
        List<String> e(List<BufferedReader> all) {
          List<String> titles = new ArrayList<>();
          for (BufferedReader in : all) {
            try { titles.add(in.readLine()); } catch (IOException e) { e.printStackTrace(); }
          }
          return titles;
        }
        byte[] f(byte[] data) {
          byte[] row = new byte[8];
          try { new DataInputStream(new ByteArrayInputStream(data)).readFully(row); } catch (IOException e) {}
          return row;
        }
        byte[] d(byte[] data) {
          byte[] all = new byte[8];
          try { new ByteArrayInputStream(data).read(all); } catch (IOException e) {}
          return all;
        }
        """);
  }
}
