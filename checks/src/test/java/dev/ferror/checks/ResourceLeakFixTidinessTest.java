package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;
import static dev.ferror.checks.LeakFixing.mendsFile;
import static dev.ferror.checks.LeakFixing.refuses;

import org.junit.jupiter.api.Test;

/** Leak fixes leave nothing for a reviewer to tidy up, or else are not offered. */
class ResourceLeakFixTidinessTest {
  @Test
  void dropsACommentThatOnlyDescribesTheClose() {
    mends(
        """
         void skip(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  in.read();
        -  in.close(); // And close the stream.
        +  try (InputStream in = new FileInputStream(file)) {
        +    in.read();
        +  }
         }
        """);
  }

  @Test
  void putsTabsBeforeAlignmentAndLeavesMarginComments() {
    String before =
        """
        void save(File file, int a, int b) throws IOException {
          OutputStream out = new FileOutputStream(file);
          out.write(a
          ~~~+ b);
        //out.write(0);
          out.close();
        }
        """;
    String after =
        """
        void save(File file, int a, int b) throws IOException {
          try (OutputStream out = new FileOutputStream(file)) {
            out.write(a
            ~~~+ b);
        //out.write(0);
          }
        }
        """;
    mendsFile(8, withTabs(before), withTabs(after));
  }

  /** A tilde stands for a space that aligns. */
  private static String withTabs(String members) {
    return Compiled.inClass(members).replace("  //", "//").replace("  ", "\t").replace('~', ' ');
  }

  @Test
  void keepsAnInputOpenForALogLineRatherThanNestATry() {
    mends(
        """
         void skip(File file, java.util.logging.Logger log) {
        -  try {
        -    InputStream in = new FileInputStream(file);
        +  try (InputStream in = new FileInputStream(file)) {
             in.read();
             log.info("Read " + file);
           } catch (IOException e) {
             log.warning("Cannot read " + file);
           }
         }
        """);
  }

  @Test
  void doesNotGuardJustOneOfTwoGetters() {
    refuses(
        """
        InputStream in;
        OutputStream out;

        void connect(String host) throws IOException {
          java.net.Socket socket = new java.net.Socket(host, 80);
          out = socket.getOutputStream();
          in = socket.getInputStream();
        }
        """);
  }

  @Test
  void doesNotNestALongTryInAnother() {
    mends(
        """
         InputStream in;

         void copy(File file) throws IOException {
           OutputStream out = new FileOutputStream(file);
           try {
        %s   } finally {
        -    in.close();
        -    out.close();
        +    try {
        +      in.close();
        +    } finally {
        +      out.close();
        +    }
           }
         }
        """
            .formatted("     out.write(in.read());\n".repeat(40)));
  }

  @Test
  void coversTheUseOfAWrapperThatTheMethodCloses() {
    LeakFixing.mendsUnsafely(
        """
         static class Stamper {
           static Stamper last;
           final OutputStream out;
           Stamper(OutputStream out) throws IOException {
             out.write(1);
             this.out = out;
             last = this;
           }
           void stamp() throws IOException { out.write(2); }
           void close() throws IOException { out.close(); }
         }
         void stamp(File file) throws IOException {
        -  Stamper stamper = new Stamper(new FileOutputStream(file));
        -  stamper.stamp();
        -  stamper.close();
        +  try (FileOutputStream out = new FileOutputStream(file)) {
        +    Stamper stamper = new Stamper(out);
        +    stamper.stamp();
        +    stamper.close();
        +  }
         }
        """);
  }

  @Test
  void usesATryThatStartsWithTheDeclaration() {
    mends(
        """
         void skip(File file) {
        -  try {
        -    InputStream in;
        -    in = new FileInputStream(file);
        +  try (InputStream in = new FileInputStream(file)) {
             in.read();
           } catch (IOException e) {
             e.printStackTrace();
           }
         }
        """);
  }

  @Test
  void leavesNoSpacesAtTheEndOfALineThatChanges() {
    mends(
        """
         void skip(File file) throws IOException {
        -  InputStream in = new FileInputStream(file); \s
        -  in.read();\s
        -  in.close();
        +  try (InputStream in = new FileInputStream(file)) {
        +    in.read();
        +  }
         }
        """);
  }

  @Test
  void setsALongHeaderOffFromItsBlock() {
    mends(
        """
         void skip(File folder) throws IOException {
        -  InputStream in = new BufferedInputStream(
        -    new FileInputStream(new File(folder, "a name that is too long for one line")));
        -  in.read();
        +  try (InputStream in = new BufferedInputStream(
        +      new FileInputStream(new File(folder, "a name that is too long for one line")))) {
        +    in.read();
        +  }
         }
        """);
  }

  @Test
  void movesEmptyPropertiesUpWhole() {
    mends(
        """
         void show(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
           Properties settings = new Properties();
        -  settings.load(in);
        -  in.close();
        +  try (InputStream in = new FileInputStream(file)) {
        +    settings.load(in);
        +  }
           settings.list(System.out);
         }
        """);
  }

  @Test
  void writesNoEmptyBlock() {
    refuses(
        """
        void probe(java.net.URL url) throws IOException {
          InputStream in = url.openStream(); // BUG
        }
        """);
  }

  @Test
  void nestsNoTryInOneThatClosesTheWrapper() {
    refuses(
        """
        Object load(File file) throws Exception {
          ObjectInputStream in = null;
          try {
            file.createNewFile();
            in = new ObjectInputStream(new FileInputStream(file)); // BUG
            return in.readObject();
          } finally {
            try {
              if (in != null) in.close();
            } catch (IOException e) {
              e.printStackTrace();
            }
          }
        }
        """);
  }
}
