package dev.ferror.checks;

import org.junit.jupiter.api.Test;

class UnmodelledLibraryTest {
  @Test
  void closeableThatNobodyClosesIsTold() {
    Checks.of(ResourceLeak.class)
        .expect(
            """
            dev.ferror.checks.UnmodelledLibrary library;
            AutoCloseable kept;
            int dropped() { return library.fetch("a").named("b").size(); } // LOW: is closeable
            int closed() { try (var h = library.fetch("a")) { return h.size(); } }
            void closedAtTimes(int n) { var h = library.fetch("a"); if (n > 0) h.close(); }
            void stored() { kept = library.fetch("a"); }
            Object returned() { var h = library.fetch("a"); h.size(); return h; }
            void wrapped() throws IOException { library.decoded(library.download("a")).close(); }
            void passedOn() { library.register(library.fetch("a")); }
            long overCollection() { return library.names().count(); }
            """);
  }

  @Test
  void streamThatIsOnlyLentIsTold() {
    Checks.of(ResourceLeak.class)
        .expect(
            """
            dev.ferror.checks.UnmodelledLibrary library;
            void lent(File f) throws IOException {
              library.load(new FileInputStream(f)); // LOW: only lent to
            }
            void closed(File f) throws IOException {
              try (InputStream in = new FileInputStream(f)) { library.load(in); }
            }
            void inMemory() { library.load(new ByteArrayInputStream(new byte[0])); }
            void borrowed(InputStream in) { library.load(in); }
            """);
  }
}
