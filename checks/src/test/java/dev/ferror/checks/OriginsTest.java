package dev.ferror.checks;

import org.junit.jupiter.api.Test;

/** Where a stream comes from, as the priority of one mistake with it shows. */
class OriginsTest {
  private final Checks check = Checks.of(IgnoredReadResult.class);

  @Test
  void followsTheAssignmentsThatReachAUse() {
    check.expect(
        """
        void a(Socket peer, byte[] b) throws IOException {
          InputStream in = new ByteArrayInputStream(b);
          in.read(b);
          in = new BufferedInputStream(peer.getInputStream());
          in.read(b); // BUG: a peer at its other end
        }
        void b(InputStream in, byte[] b) throws IOException { if (in instanceof ByteArrayInputStream) in.read(b); }
        """);
  }

  @Test
  void followsHelpersAndEachOverride() {
    check.expect(
        """
        static class Local { InputStream open() throws IOException { return new ByteArrayInputStream(new byte[9]); } }
        static class Remote extends Local { URL url; @Override InputStream open() throws IOException { return url.openStream(); } }
        static InputStream buffered(InputStream in) { return new BufferedInputStream(in); }
        void a(byte[] b) throws IOException { new Local().open().read(b); }
        void b(Local any, byte[] b) throws IOException { any.open().read(b); } // BUG: a peer at its other end
        void c(byte[] b) throws IOException { buffered(new ByteArrayInputStream(b)).read(b); }
        """);
  }

  @Test
  void followsTheCallersInSight() {
    check.expect(
        """
        private void a(InputStream in, byte[] b) throws IOException { in.read(b); }
        void b(InputStream in, byte[] b) throws IOException { in.read(b); } // BUG: cannot tell
        private void c(InputStream in, byte[] b) throws IOException { in.read(b); } // BUG: a peer at its other end
        void d(Socket peer, byte[] b) throws IOException { a(new ByteArrayInputStream(b), b); b(new ByteArrayInputStream(b), b); c(peer.getInputStream(), b); }
        """);
  }

  @Test
  void endsOnAStreamThatIsWrappedInItself() {
    check.expect(
        """
        static InputStream again(InputStream in, int times) { return times == 0 ? in : again(new BufferedInputStream(in), times - 1); }
        void a(Socket peer, byte[] b) throws IOException { again(peer.getInputStream(), 3).read(b); } // BUG: a peer at its other end
        """);
  }
}
