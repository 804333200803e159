package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mends;
import static dev.ferror.checks.LeakFixing.mendsAt;
import static dev.ferror.checks.LeakFixing.mendsFile;
import static dev.ferror.checks.LeakFixing.settles;

import org.junit.jupiter.api.Test;

/** Leak fixes fit the code around them, and the other fixes. */
class ResourceLeakFixLayoutTest {
  @Test
  void keepsComments() {
    mends(
        """
         int first(File file) throws IOException {
        -  InputStream in = new FileInputStream(file); // the header
        -
        -  // One byte is enough.
        -  int value = in.read();
        -  in.close(); // done
        -  return value;
        +  try (InputStream in = new FileInputStream(file)) { // the header
        +    // One byte is enough.
        +    int value = in.read();
        +    // done
        +    return value;
        +  }
         }
        """);
  }

  @Test
  void declaresOutsideWhatIsUsedAfterTheClose() {
    mendsAt(
        17,
        """
         void show(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  final int first = in.read();
        +  final int first;
           List<String> names = new ArrayList<>();
        -  in.close();
        +  try (InputStream in = new FileInputStream(file)) {
        +    first = in.read();
        +  }
           file.delete();
           Runnable later = () -> System.out.println(first + names.get(0));
         }
        """);
  }

  @Test
  void bracesALoneStatement() {
    mends(
        """
         void load(File file, Properties settings) throws IOException {
        -  if (file.exists())
        -    settings.load(new FileReader(file));
        +  if (file.exists()) {
        +    try (FileReader reader = new FileReader(file)) {
        +      settings.load(reader);
        +    }
        -  else
        +  } else {
             settings.clear();
        +  }
        -  for (File part : file.listFiles()) settings.load(new FileReader(part));
        +  for (File part : file.listFiles()) {
        +    try (FileReader fileReader = new FileReader(part)) {
        +      settings.load(fileReader);
        +    }
        +  }
         }
        """);
  }

  @Test
  void worksInCasesAndLambdas() {
    mends(
        """
         java.util.concurrent.Callable<Integer> first(File file, int kind) throws IOException {
           switch (kind) {
             case 0:
        -      InputStream skipped = new FileInputStream(file);
        -      skipped.read();
        +      try (InputStream skipped = new FileInputStream(file)) {
        +        skipped.read();
        +      }
               break;
             default:
           }
           return () -> {
        -    InputStream in = new FileInputStream(file);
        -    return in.read();
        +    try (InputStream in = new FileInputStream(file)) {
        +      return in.read();
        +    }
           };
         }
        """);
  }

  @Test
  void doesNotHoistOverAFieldOfTheSameName() {
    LeakFixing.refuses(
        """
        int size;

        void measure(File file) throws IOException {
          InputStream in = new FileInputStream(file); // BUG
          size = in.read();
          int size = in.read();
          in.close();
          System.out.println(size);
        }
        """);
  }

  @Test
  void keepsTheValueOfATextBlock() {
    mendsAt(
        17,
        """
         void greet(File file) throws IOException {
        -  Writer out = new FileWriter(file);
        -  out.write(\"""
        -      Hello,
        +  try (Writer out = new FileWriter(file)) {
        +    out.write(\"""
        +        Hello,

        -        world
        -      \""");
        -  out.close();
        +          world
        +        \""");
        +  }
         }
        """);
  }

  @Test
  void followsBracesOnTheirOwnLines() {
    mends(
        """
         void unpack(byte[] plain) throws DataFormatException
         {
           Inflater inflater = new Inflater();
        -  inflater.inflate(plain);
        -  inflater.end();
        +  try
        +  {
        +    inflater.inflate(plain);
        +  }
        +  finally
        +  {
        +    inflater.end();
        +  }
         }

         int first(File file) throws IOException
         {
        -  InputStream in = new FileInputStream(file);
        -  return in.read();
        +  try (InputStream in = new FileInputStream(file))
        +  {
        +    return in.read();
        +  }
         }
        """);
  }

  @Test
  void keepsTabsAndLineEnds() {
    String diff =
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
        """;
    mendsFile(8, withTabsAndCrLf(Fixing.side(diff, '+')), withTabsAndCrLf(Fixing.side(diff, '-')));
  }

  private static String withTabsAndCrLf(String members) {
    return Compiled.inClass(members).replace("  ", "\t").replace("\n", "\r\n");
  }

  @Test
  void mendsCodeOnOneLine() {
    settles(
        """
        void a(File f) throws IOException { Reader in = new FileReader(f); in.read(); in.close(); }
        """);
  }

  @Test
  void mendsLeaksOfOneStatementInTurn() {
    settles(
        """
        void copy(File from, File to) throws IOException {
          new FileInputStream(from).transferTo(new FileOutputStream(to));
        }
        """);
  }

  @Test
  void doesNotCollideWithTheFixesOfReads() {
    settles(
        """
        byte[] load(File file) throws IOException {
          InputStream in = new FileInputStream(file);
          byte[] data = new byte[(int) file.length()];
          in.read(data);
          in.close();
          System.out.println("x");
          return data;
        }

        void load(File file, byte[] data) throws IOException {
          new FileInputStream(file).read(data);
          byte b = (byte) new FileInputStream(file).read();
          System.out.println(b);
        }
        """);
  }

  @Test
  void waitsForTheFinalCheckOfAWrapper() {
    settles(
        """
        void load(File file) throws IOException {
          InputStream in = new FileInputStream(file);
          ByteReader r = ByteReader.of(in);
          System.out.println(r.hashCode());
        }
        """);
  }

  @Test
  void growsOverAResultThatOnlyComputes() {
    mends(
        """
         String text(File file) throws IOException {
        -  Reader in = new FileReader(file);
        -  char[] c = new char[in.read()];
        -  int length = in.read(c);
        -  in.close();
        -  return new String(c, 0, length);
        +  try (Reader in = new FileReader(file)) {
        +    char[] c = new char[in.read()];
        +    int length = in.read(c);
        +    return new String(c, 0, length);
        +  }
         }
        """);
  }

  @Test
  void dropsLineBreaksThatOnlyTheOpeningNeeded() {
    mends(
        """
         void load(File file, Properties settings) throws IOException {
        -  settings.load(
        -      new InputStreamReader(
        -          new FileInputStream(file),
        -          "UTF-8"));
        +  try (InputStreamReader reader = new InputStreamReader(new FileInputStream(file), "UTF-8")) {
        +    settings.load(reader);
        +  }
         }
         long count(Path path) throws IOException {
        -  return Files.newBufferedReader(path)
        -      .lines()
        -      .count();
        +  try (BufferedReader reader = Files.newBufferedReader(path)) {
        +    return reader.lines().count();
        +  }
         }
        """);
  }

  @Test
  void movesACommentAboveTheTryAndDropsOneOnTheClose() {
    mends(
        """
         void save(File file) {
        -  try {
        -    // One line is enough.
        -    Writer out = new FileWriter(file);
        +  // One line is enough.
        +  try (Writer out = new FileWriter(file)) {
             out.write("x");
        -
        -    // Close the file.
        -    out.close();
           } catch (IOException e) {
             e.printStackTrace();
           }
         }
        """);
  }

  @Test
  void followsClausesOnTheirOwnLines() {
    mends(
        """
         void unpack(byte[] plain) throws DataFormatException {
           if (plain.length == 0) {
             return;
           }
           else {
             Inflater inflater = new Inflater();
        -    inflater.inflate(plain);
        -    inflater.end();
        +    try {
        +      inflater.inflate(plain);
        +    }
        +    finally {
        +      inflater.end();
        +    }
           }
         }
        """);
  }

  @Test
  void takesTheFilesIndentationWhereAMethodsIsASlip() {
    String before =
        """
        import java.io.*;
        class Subject {
            int other() {
                return 0;
            }
            int first(File file) throws IOException {
               InputStream in = new FileInputStream(file);
               return in.read();
            }
        }
        """;
    String mended =
        """
               try (InputStream in = new FileInputStream(file)) {
                   return in.read();
               }
            }
        }
        """;
    mendsFile(8, before, before.substring(0, before.indexOf("       InputStream")) + mended);
  }
}
