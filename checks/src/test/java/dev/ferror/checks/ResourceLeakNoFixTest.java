package dev.ferror.checks;

import static com.google.common.truth.Truth.assertThat;
import static dev.ferror.checks.LeakFixing.refuses;

import org.junit.jupiter.api.Test;

/** Leaks for which no fix is safe. */
class ResourceLeakNoFixTest {
  @Test
  void aLambdaWithoutABlock() {
    refuses(
        """
        java.util.concurrent.Callable<Long> count(Path path) {
          return () -> Files.lines(path).count(); // BUG
        }
        """);
  }

  @Test
  void anExceptionThatHasNowhereToGo() {
    refuses(
        """
        void touch(File file) throws FileNotFoundException {
          OutputStream out = new FileOutputStream(file); // BUG
        }
        """);
  }

  @Test
  void aVariableThatMayHoldSomeoneElsesStream() {
    refuses(
        """
        int first(File file, InputStream given) throws IOException {
          InputStream in = given == null ? new FileInputStream(file) : given; // BUG
          return in.read();
        }
        """);
  }

  @Test
  void anOpenThatIsOnlySometimesEvaluated() {
    refuses(
        """
        boolean isEmpty(File file) throws IOException {
          return file.exists() && new FileInputStream(file).read() < 0; // BUG
        }
        """);
  }

  @Test
  void anOpenThatWouldOvertakeAnotherCall() {
    refuses(
        """
        int sum(File file) throws IOException {
          return System.in.read() + new FileInputStream(file).read(); // BUG
        }
        """);
  }

  @Test
  void anOpenInALoopCondition() {
    refuses(
        """
        void await(File file) throws IOException {
          while (new FileInputStream(file).read() < 0) {} // BUG
        }
        """);
  }

  @Test
  void anArgumentOfAnotherConstructor() {
    refuses(
        """
        Subject(int first) {}

        Subject(File file) throws IOException {
          this(new FileInputStream(file).read()); // BUG
        }
        """);
  }

  @Test
  void aFieldInitializer() {
    refuses(
        """
        final boolean found = getClass().getResourceAsStream("x") != null; // BUG
        """);
  }

  @Test
  void aHandOverThatIsOnlySometimesEvaluated() {
    refuses(
        """
        InputStream open(File file) throws IOException {
          InputStream in = new FileInputStream(file); // BUG
          return file.isHidden() ? null : in;
        }
        """);
  }

  @Test
  void anOverwriteWhoseFailureFallsBackOnTheOldResource() {
    refuses(
        """
        int first(File plain, File better, boolean wanted) throws IOException {
          InputStream in = null;
          if (wanted) {
            in = new FileInputStream(plain); // BUG
          }
          try {
            in = new FileInputStream(better);
          } catch (FileNotFoundException e) {
            e.printStackTrace();
          }
          try (InputStream last = in) {
            return last.read();
          }
        }
        """);
  }

  @Test
  void aConstructorThatCarriesOnWithTheField() {
    refuses(
        """
        InputStream in;

        Subject(File file) throws IOException {
          try {
            in = new FileInputStream(file); // BUG
            in.read();
          } catch (EOFException e) {
            e.printStackTrace();
          }
        }
        """);
  }

  @Test
  void aSecondCloseThatMayNotBeHarmless() {
    refuses(
        """
        static class Lease implements AutoCloseable {
          final Reader in;

          Lease(File file) throws IOException {
            in = new FileReader(file);
          }

          public void close() throws IOException {
            in.close();
            System.out.println("given back");
          }
        }

        void use(File file, boolean drop) throws IOException {
          Lease lease = new Lease(file); // BUG
          if (drop) {
            lease.close();
            file.delete();
          }
        }
        """);
  }

  @Test
  void aLockThatIsMeantToLast() {
    refuses(
        """
        boolean isOnlyInstance(Path path) throws IOException {
          FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE); // BUG
          return channel.tryLock() != null;
        }
        """);
  }

  @Test
  void aFixThatWouldSplitSeveralDeclarations() {
    refuses(
        """
        void show(File file) throws IOException {
          InputStream in = new FileInputStream(file); // BUG
          int width = in.read();
          int height = in.read();
          in.close();
          file.renameTo(new File(width + "x" + height));
        }
        """);
  }

  @Test
  void aVariableThatLombokCloses() {
    String source =
        Compiled.inClass(
            """
            @interface Cleanup {}
            int first(File file) throws IOException {
              @Cleanup InputStream in = new FileInputStream(file);
              return in.read();
            }
            """);
    assertThat(Compiled.of(source, 17, Compiled.CHECKS).patched()).isEqualTo(source);
  }

  @Test
  void aCloseWhoseFailureWouldBeCaughtOnTheWayToAHandOver() {
    refuses(
        """
        InputStream open(File file) throws IOException {
          InputStream in = new FileInputStream(file); // BUG
          try {
            if (in.read() == 0) {
              return null;
            }
          } catch (IOException e) {
            e.printStackTrace();
          }
          return in;
        }
        """);
  }

  @Test
  void twoQuietClosesThatDealWithAFailureDifferently() {
    String source =
        Compiled.inClass(
            """
            void peek(File file, boolean skip) throws IOException {
              InputStream in = new FileInputStream(file);
              if (skip) {
                try { in.close(); } catch (IOException e) { System.out.println("skipped"); }
                return;
              }
              in.read();
              try { in.close(); } catch (IOException e) { System.out.println("read"); }
            }
            """);
    String patched = Compiled.of(source, 17, Compiled.CHECKS).patched();
    assertThat(patched).contains("skipped");
    assertThat(patched).contains("\"read\"");
  }

  @Test
  void aStreamThatAStatementReadsWhenItRuns() {
    refuses(
        """
        void bind(java.sql.PreparedStatement insert, File file) throws Exception {
          insert.setCharacterStream(1, new FileReader(file)); // BUG
        }
        void bindAndRun(java.sql.PreparedStatement insert, File file) throws Exception {
          InputStream in = new FileInputStream(file); // BUG
          insert.setBinaryStream(1, in);
          insert.execute();
        }
        """);
  }
}
