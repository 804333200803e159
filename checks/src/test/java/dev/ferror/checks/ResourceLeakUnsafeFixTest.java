package dev.ferror.checks;

import static dev.ferror.checks.LeakFixing.mendsUnsafely;

import org.junit.jupiter.api.Test;

/** Leak fixes that may change more than the leak. */
class ResourceLeakUnsafeFixTest {

  @Test
  void aResourceThatMayHaveToStayOpen() {
    mendsUnsafely(
        """
         void claim(int port) throws IOException {
        -  ServerSocket onlyInstance = new ServerSocket(port);
        -  System.out.println(onlyInstance.getLocalPort());
        +  try (ServerSocket onlyInstance = new ServerSocket(port)) {
        +    System.out.println(onlyInstance.getLocalPort());
        +  }
         }
        """);
  }

  @Test
  void aCloseThatMayCommit() {
    mendsUnsafely(
        """
         static class Upload extends FileOutputStream {
           Upload(File file) throws IOException {
             super(file);
           }
           public void close() throws IOException {
             super.close();
             System.out.println("sent");
           }
         }
         void send(File file) throws IOException {
        -  Upload out = new Upload(file);
        -  out.write(1);
        -  out.close();
        +  try (Upload out = new Upload(file)) {
        +    out.write(1);
        +  }
         }
        """);
  }

  @Test
  void aCloseThatMayHideTheFirstFailure() {
    mendsUnsafely(
        """
         void save(File file, boolean zip) throws IOException {
           OutputStream out = new FileOutputStream(file);
        -  if (zip) {
        -    out = new BufferedOutputStream(out);
        -  }
        -  out.write(1);
        -  out.close();
        +  try {
        +    if (zip) {
        +      out = new BufferedOutputStream(out);
        +    }
        +    out.write(1);
        +  } finally {
        +    out.close();
        +  }
         }
        """);
  }

  @Test
  void aCalleeThatIsOnlyGuessedToBorrow() {
    mendsUnsafely(
        """
         abstract void parse(InputStream in) throws IOException;
         void load(File file) throws IOException {
        -  InputStream in = new FileInputStream(file);
        -  parse(in);
        -  in.close();
        +  try (InputStream in = new FileInputStream(file)) {
        +    parse(in);
        +  }
         }
        """);
  }

  @Test
  void aFailedCloseThatReachesAnotherHandler() {
    mendsUnsafely(
        """
         void saveAll(List<File> files) throws IOException {
        -  Writer out = null;
           for (File file : files) {
        -    try {
        -      out = new FileWriter(file);
        +    try (Writer out = new FileWriter(file)) {
               out.write(1);
             } catch (IOException e) {
               e.printStackTrace();
             }
           }
        -  if (out != null) out.close();
         }
        """);
  }
}
