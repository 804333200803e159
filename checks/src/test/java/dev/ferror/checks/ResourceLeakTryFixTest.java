package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;
import static dev.ferror.checks.LeakFixing.mendsAt;
import static dev.ferror.checks.LeakFixing.mendsFile;

import org.junit.jupiter.api.Test;

/** Leaks that a try-with-resources mends. */
class ResourceLeakTryFixTest {
  @Test
  void closesWhatWasNeverClosedAfterItsLastUse() {
    mends(
        """
         void work(File file) throws IOException {
        -  RandomAccessFile store = new RandomAccessFile(file, "rw");
        -  store.seek(4);
        +  try (RandomAccessFile store = new RandomAccessFile(file, "rw")) {
        +    store.seek(4);
        +  }
           System.out.println("busy");
         }
        """);
  }

  @Test
  void joinsNeighboursAndWrappers() {
    mendsAt(
        7,
        """
         void copy(File from, File to) throws IOException {
        -  InputStream in = new FileInputStream(from);
        -  OutputStream file = new FileOutputStream(to);
        -  OutputStream out = new GZIPOutputStream(file);
        -  out.write(in.read());
        -  out.close();
        -  in.close();
        +  try (InputStream in = new FileInputStream(from);
        +      OutputStream file = new FileOutputStream(to);
        +      OutputStream out = new GZIPOutputStream(file)) {
        +    out.write(in.read());
        +  }
         }
        """);
  }

  @Test
  void joinsStatementsAndRows() {
    mends(
        """
         boolean any(String url) throws java.sql.SQLException {
        -  java.sql.Connection db = java.sql.DriverManager.getConnection(url);
        -  java.sql.Statement query = db.createStatement();
        -  java.sql.ResultSet rows = query.executeQuery("select 1");
        -  return rows.next();
        +  try (java.sql.Connection db = java.sql.DriverManager.getConnection(url);
        +      java.sql.Statement query = db.createStatement();
        +      java.sql.ResultSet rows = query.executeQuery("select 1")) {
        +    return rows.next();
        +  }
         }
        """);
  }

  @Test
  void splitsNestedConstructorsInAHeader() {
    mends(
        """
         int first(File file) throws IOException {
        -  try (InputStream in = new GZIPInputStream(new FileInputStream(file))) {
        +  try (FileInputStream fileIn = new FileInputStream(file);
        +      InputStream in = new GZIPInputStream(fileIn)) {
             return in.read();
           }
         }
        """);
  }

  @Test
  void splitsNestedConstructorsInADeclaration() {
    mends(
        """
         void save(File file, Object value) throws IOException {
        -  ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream(file));
        -  out.writeObject(value);
        -  out.close();
        +  try (FileOutputStream fileOut = new FileOutputStream(file);
        +      ObjectOutputStream out = new ObjectOutputStream(fileOut)) {
        +    out.writeObject(value);
        +  }
         }
        """);
  }

  @Test
  void joinsTheTryThatFollows() {
    mends(
        """
         int first(File file) throws IOException {
        -  InputStream raw = new FileInputStream(file);
        -  try (InputStream in = new GZIPInputStream(raw)) {
        +  try (InputStream raw = new FileInputStream(file);
        +      InputStream in = new GZIPInputStream(raw)) {
             return in.read();
           }
         }
        """);
  }

  @Test
  void joinsTheTryAround() {
    mends(
        """
         int first(File file) {
        -  try {
        -    InputStream in = new FileInputStream(file);
        +  try (InputStream in = new FileInputStream(file)) {
             return in.read();
           } catch (IOException e) {
             return -1;
           }
         }
        """);
  }

  @Test
  void replacesAFinallyThatComesTooLate() {
    mends(
        """
         void send(File file, Socket peer) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  OutputStream out = peer.getOutputStream();
        -  try {
        +  try (InputStream in = new FileInputStream(file)) {
        +    OutputStream out = peer.getOutputStream();
             out.write(in.read());
        -  } finally {
             // Always.
        -    in.close();
           }
         }
        """);
  }

  @Test
  void movesNullDeclarationsIntoTheHeader() {
    mends(
        """
         void copy(File from, File to) throws IOException {
        -  InputStream in = null;
        -  OutputStream out = null;
        -  try {
        -    in = new FileInputStream(from);
        -    out = new FileOutputStream(to);
        +  try (InputStream in = new FileInputStream(from);
        +      OutputStream out = new FileOutputStream(to)) {
             out.write(in.read());
             to.setReadOnly();
           } catch (FileNotFoundException e) {
             e.printStackTrace();
        -  } finally {
        -    if (out != null) out.close();
        -    if (in != null) in.close();
           }
         }
        """);
  }

  @Test
  void movesADeclarationIntoItsLoop() {
    mends(
        """
         void bind(List<File> chapters, Writer book) throws IOException {
        -  Reader current = null;
        -  try {
        -    for (File chapter : chapters) {
        -      current = new FileReader(chapter);
        +  for (File chapter : chapters) {
        +    try (Reader current = new FileReader(chapter)) {
               book.write(current.read());
        -    }
        -  } finally {
        -    if (current != null) {
        -      current.close();
             }
           }
         }
        """);
  }

  @Test
  void removesTheClosesBeforeJumps() {
    mends(
        """
         int first(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  if (in.read() == 0) {
        -    in.close();
        -    throw new IOException("empty " + file);
        +  try (InputStream in = new FileInputStream(file)) {
        +    if (in.read() == 0) {
        +      throw new IOException("empty " + file);
        +    }
           }
        -  in.close();
           return 1;
         }
        """);
  }

  @Test
  void keepsACloseThatOtherWorkFollows() {
    mends(
        """
         void move(File file, boolean drop) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  if (drop) {
        -    in.close();
        -    file.delete();
        -  } else {
        -    in.read();
        +  try (InputStream in = new FileInputStream(file)) {
        +    if (drop) {
        +      in.close();
        +      file.delete();
        +    } else {
        +      in.read();
        +    }
           }
         }
        """);
  }

  @Test
  void readsAFieldOnlyAfterTheClose() {
    mends(
        """
         long written;

         long save(File file) throws IOException {
        -  OutputStream out = new FileOutputStream(file);
        -  out.write(1);
        -  out.close();
        +  try (OutputStream out = new FileOutputStream(file)) {
        +    out.write(1);
        +  }
           return written;
         }
        """);
  }

  @Test
  void namesATemporaryAndImportsItsType() {
    String diff =
        """
         import java.io.IOException;
         import java.nio.file.Files;
         import java.nio.file.Path;
        +import java.util.stream.Stream;

         class Subject {
           long count(Path path) throws IOException {
        -    return Files.lines(path).filter(line -> !line.isEmpty()).count();
        +    try (Stream<String> lines = Files.lines(path)) {
        +      return lines.filter(line -> !line.isEmpty()).count();
        +    }
           }
         }
        """;
    mendsFile(8, Fixing.side(diff, '+'), Fixing.side(diff, '-'));
  }

  @Test
  void givesTheHeaderToATryThatCatchesSomethingElse() {
    mends(
        """
         abstract void parse() throws java.text.ParseException;
         void check(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  try {
        +  try (InputStream in = new FileInputStream(file)) {
             in.read();
             parse();
           } catch (java.text.ParseException e) {
             e.printStackTrace();
           }
        -  in.close();
         }
        """);
  }

  @Test
  void replacesAQuietCloseBeforeAHandlerThrows() {
    mends(
        """
         void load(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  try {
        -    in.read();
        -  } catch (ClosedChannelException e) {
        +  try (InputStream in = new FileInputStream(file)) {
             try {
        -      in.close();
        -    } catch (IOException ignored) {
        +      in.read();
        +    } catch (ClosedChannelException e) {
        +      throw new IllegalStateException(e);
             }
        -    throw new IllegalStateException(e);
           }
        -  in.close();
         }
        """);
  }

  @Test
  void dropsACatchClauseThatOnlyClosesAndThrowsAgain() {
    mends(
        """
         int load(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  try {
        +  try (InputStream in = new FileInputStream(file)) {
             if (in.read() < 0) {
               return 0;
             }
        -  } catch (IOException e) {
        -    in.close();
        -    throw e;
           }
        -  in.close();
           return 1;
         }
        """);
  }
}
