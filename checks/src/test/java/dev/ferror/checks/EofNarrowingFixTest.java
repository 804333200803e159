package dev.ferror.checks;

import static dev.ferror.checks.Fixing.mends;
import static dev.ferror.checks.Fixing.mendsAt;
import static dev.ferror.checks.Fixing.refuses;
import static dev.ferror.checks.Fixing.refusesAt;

import org.junit.jupiter.api.Test;

/** The fixes of EofNarrowing. */
class EofNarrowingFixTest {
  private static final String CHECK_NOT_EOF =
      """
        +
        +private static int checkNotEof(int value) throws EOFException {
        +  if (value == -1) {
        +    throw new EOFException();
        +  }
        +  return value;
        +}
        """;

  @Test
  void keepsTheIntInALoopCondition() {
    mends(
        """
         int sum(InputStream in, StringBuilder log) throws IOException {
           int sum = 0;
        -  byte next; // one at a time
        -  while ((next = (byte) in.read()) != -1) {
        +  int next; // one at a time
        +  while ((next = in.read()) != -1) {
             sum += next & 0xFF;
        -    log.append(next == ' ' ? 0 : next);
        +    log.append(next == ' ' ? 0 : (byte) next);
           }
           return sum;
         }
        """);
  }

  @Test
  void keepsTheIntUntilAfterAGuard() {
    mends(
        """
         void text(Reader in, StringBuilder out) throws IOException {
           while (true) {
        -    final char c = (char) in.read();
        -    if (c == (char) -1 || c == 'q') {
        +    final int c = in.read();
        +    if (c == -1 || c == 'q') {
               break;
             }
        -    out.append(c < 'a' ? "" + c : c);
        +    out.append(c < 'a' ? "" + (char) c : (char) c);
           }
         }
         void sign(InputStream in, OutputStream out) throws IOException {
        -  byte b = (byte) in.read();
        +  int b = in.read();
           if (b < 0) throw new EOFException();
        -  out.write(b);
        +  out.write((byte) b);
         }
        """);
  }

  @Test
  void widensAVariableWithTwoReadsOnce() {
    mends(
        """
         void copy(InputStream in, ByteBuffer out) throws IOException {
        -  for (byte b = (byte) in.read(); b != -1; b = (byte) in.read()) {
        -    out.put(b);
        +  for (int b = in.read(); b != -1; b = in.read()) {
        +    out.put((byte) b);
           }
         }
        """);
  }

  @Test
  void keepsALaterTestOfTheSignAboutData() {
    mends(
        """
         void ascii(InputStream in, StringBuilder out) throws IOException {
        -  byte b;
        -  while ((b = (byte) in.read()) != -1) {
        -    if (b < 0) break;
        -    out.append((char) b);
        +  int b;
        +  while ((b = in.read()) != -1) {
        +    if ((byte) b < 0) break;
        +    out.append((char) (byte) b);
           }
         }
        """);
  }

  @Test
  void widensVar() {
    mendsAt(
        17,
        """
         void put(InputStream in, ByteBuffer out) throws IOException {
        -  var b = (byte) in.read();
        -  if (b != -1) out.put(b);
        +  var b = in.read();
        +  if (b != -1) out.put((byte) b);
         }
        """);
  }

  @Test
  void movesAMaskPastTheTest() {
    mends(
        """
         int whole(InputStream in) throws IOException {
        -  int c = in.read() & 0xFF;
        +  int c = in.read();
           return c < 0 ? 0 : c;
         }
         int low(InputStream in) throws IOException {
        -  int c = 0x7F & in.read();
        -  return c == -1 ? 0 : c * 2;
        +  int c = in.read();
        +  return c == -1 ? 0 : (c & 0x7F) * 2;
         }
         void both(InputStream in, ByteBuffer out) throws IOException {
        -  byte b;
        -  while ((b = (byte) (0xFF & in.read())) != -1) out.put(b);
        +  int b;
        +  while ((b = in.read()) != -1) out.put((byte) b);
         }
        """);
  }

  @Test
  void keepsTheOverloadThatAnIntChose() {
    mends(
        """
         void numbers(InputStream in, List<Integer> out) throws IOException {
           int c;
        -  while ((c = (byte) in.read()) != -1) {
        -    out.add(c);
        +  while ((c = in.read()) != -1) {
        +    out.add((int) (byte) c);
           }
         }
        """);
  }

  @Test
  void dropsACastThatIsOnlyTested() {
    mends(
        """
         boolean ended(InputStream in) throws IOException {
        -  return (byte) in.read() == -1;
        +  return in.read() == -1;
         }
        """);
  }

  @Test
  void usesTheMethodsOfDataInput() {
    mends(
        """
         int mixed(DataInputStream in, RandomAccessFile file) throws IOException {
        -  byte b = (byte) in.read();
        -  char c = (char) file.read();
        -  return b + c + ((in.read() & 0xFF) << 8 | in.read() & 0x0F);
        +  byte b = in.readByte();
        +  char c = (char) file.readUnsignedByte();
        +  return b + c + (in.readUnsignedByte() << 8 | in.readUnsignedByte() & 0x0F);
         }
        """);
  }

  @Test
  void doesNotBypassASubclassOfDataInputStream() {
    mends(
        """
         abstract static class Counting extends DataInputStream {
           Counting() { super(null); }
         }
         byte next(Counting in) throws IOException {
        -  return (byte) in.read();
        +  return (byte) checkNotEof(in.read());
         }
        """
            + CHECK_NOT_EOF);
  }

  @Test
  void guardsVariablesOnceBeforeTheirStatement() {
    mends(
        """
         int pair(InputStream in, InputStream other, ByteBuffer out) throws IOException {
           int a = in.read();
           int b = other.read();
           // big-endian
        +  if (a == -1 || b == -1) {
        +    throw new EOFException();
        +  }
           int both = (a & 0xFF) << 8 | (b & 0xFF);
           out.put((byte) a);
           return both;
         }
        """);
  }

  @Test
  void mendsEveryNarrowingOfOneRead() {
    mends(
        """
         void either(InputStream in, boolean text, StringBuilder chars, byte[] bytes) throws IOException {
           int c = in.read();
           if (text) {
        +    if (c == -1) {
        +      throw new EOFException();
        +    }
             chars.append((char) c);
        -  } else bytes[0] |= c;
        +  } else bytes[0] |= checkNotEof(c);
         }
        """
            + CHECK_NOT_EOF);
  }

  @Test
  void keepsOrderAndConditionsInsideExpressions() {
    mends(
        """
         int number(InputStream in, boolean wide) throws IOException {
        -  return (in.read() & 0xFF) << 8 | (wide ? (byte) /* low */ in.read() : 0);
        +  return (checkNotEof(in.read()) & 0xFF) << 8 | (wide ? (byte) /* low */ checkNotEof(in.read()) : 0);
         }
         void line(Reader in, StringBuilder out) throws IOException {
           char c;
        -  while ((c = (char) in.read()) != ';') out.append(c);
        +  while ((c = (char) checkNotEof(in.read())) != ';') out.append(c);
         }
         java.util.concurrent.Callable<Byte> later(InputStream in) {
        -  return () -> (byte) in.read();
        +  return () -> (byte) checkNotEof(in.read());
         }
        """
            + CHECK_NOT_EOF);
  }

  @Test
  void takesTheSignOfAVariableLengthNumberForData() {
    mends(
        """
         long number(InputStream in) throws IOException {
           long number = 0;
           while (true) {
        -    byte group = (byte) in.read();
        +    byte group = (byte) checkNotEof(in.read());
             number = number * 128 + (group & 127);
             if (group >= 0) return number;
           }
         }
        """
            + CHECK_NOT_EOF);
  }

  @Test
  void reusesItsHelper() {
    mends(
        """
         byte first(InputStream in) throws IOException {
        -  return (byte) in.read();
        +  return (byte) checkNotEof(in.read());
         }
        """
            + CHECK_NOT_EOF.replaceAll("(?m)^\\+", " "));
  }

  @Test
  void avoidsTheNameOfAnotherMethod() {
    mends(
        """
         class Inner {
           void checkNotEof() {}
           byte first(InputStream in) throws IOException {
        -    return (byte) in.read();
        +    return (byte) checkNotEof2(in.read());
           }
         }
        """
            + CHECK_NOT_EOF.replace("checkNotEof", "checkNotEof2"));
  }

  @Test
  void masksTheByteThatReadReturns() {
    mends(
        """
         static class Plain extends InputStream {
           byte[] data;
           int at;
           public int read() {
        -    return at < data.length ? data[at++] : -1;
        +    return at < data.length ? data[at++] & 0xFF : -1;
           }
         }
         static class Buffered extends InputStream {
           ByteBuffer data;
           public int read() {
             if (!data.hasRemaining()) return -1;
        -    return (int) data.get();
        +    return data.get() & 0xFF;
           }
         }
        """);
  }

  @Test
  void letsReadPassTheEndOn() {
    mends(
        """
         static class Cast extends InputStream {
           InputStream in;
           public int read() throws IOException {
        -    return (byte) in.read();
        +    return in.read();
           }
         }
         static class Masked extends InputStream {
           InputStream in;
           public int read() throws IOException {
        -    int c = in.read() & 0xFF;
        +    int c = in.read();
             return c;
           }
         }
        """);
  }

  @Test
  void refusesWhereTheEndIsExpected() {
    refuses(
        """
        void digits(Reader in, StringBuilder out) throws IOException {
          char c;
          while (Character.isDigit(c = (char) in.read())) out.append(c); // BUG
        }
        void range(Reader in, StringBuilder out) throws IOException {
          char c = (char) in.read(); // BUG
          if (c >= '0' && c <= '9') out.append(c);
        }
        void usedFirst(InputStream in, ByteBuffer out) throws IOException {
          byte b;
          do {
            b = (byte) in.read(); // BUG
            out.put(b);
          } while (b != -1);
        }
        void intTestedLater(Reader in, StringBuilder out) throws IOException {
          int c;
          do {
            c = in.read();
            out.append((char) c); // BUG
          } while (c != -1);
        }
        byte last;
        void field(InputStream in) throws IOException {
          last = (byte) in.read(); // BUG
        }
        boolean ended() {
          return last == -1;
        }
        char next(Reader in) throws IOException {
          return (char) in.read(); // BUG
        }
        void caller(Reader in) throws IOException {
          switch (next(in)) {
            case Character.MAX_VALUE: return;
          }
        }
        boolean isMarker(InputStream in) throws IOException {
          byte b = (byte) in.read(); // BUG
          return b > 2;
        }
        void mayBeDropped(InputStream in, ByteBuffer out) throws IOException {
          byte b = (byte) in.read(); // BUG
          if (!out.hasRemaining()) return;
          out.put(b);
        }
        byte peek(InputStream in) throws IOException {
          in.mark(1);
          byte b = (byte) in.read(); // BUG
          in.reset();
          return b;
        }
        """);
  }

  @Test
  void refusesWhereTheTestMayBeOfData() {
    refuses(
        """
        int sync(InputStream in) throws IOException {
          byte b = (byte) in.read(); // BUG
          if (b == (byte) 0xFF) return 0;
          return b;
        }
        void skipNumber(InputStream in) throws IOException {
          byte b;
          do {
            b = (byte) in.read(); // BUG
          } while (b < 0);
        }
        """);
  }

  @Test
  void refusesWhereMinusOneMayBeData() {
    refuses(
        """
        void skipsHighBytes(InputStream in, ByteBuffer out) throws IOException {
          while (out.hasRemaining()) {
            byte b = (byte) in.read(); // BUG
            if (b < 0) continue;
            out.put(b);
          }
        }
        int number(InputStream in) throws IOException {
          int number = 0;
          for (int i = 0; i < 4; i++) {
            int next = in.read();
            if (next == -1) return -1;
            number = number << 8 | next;
          }
          return number;
        }
        int lowByte(InputStream in) throws IOException {
          return number(in) & 0xFF; // BUG
        }
        """);
  }

  @Test
  void refusesAVariableThatCannotBeWidened() {
    refuses(
        """
        void shared(InputStream in, ByteBuffer out) throws IOException {
          byte a = 0, b;
          while ((b = (byte) in.read()) != -1) out.put(a).put(b); // BUG
        }
        void changed(InputStream in, ByteBuffer out) throws IOException {
          byte b;
          while ((b = (byte) in.read()) != -1) out.put(b += 1); // BUG
        }
        void commented(InputStream in, ByteBuffer out) throws IOException {
          byte b;
          while ((b = (byte) /* why */ in.read()) != -1) out.put(b); // BUG
        }
        """);
  }

  @Test
  void refusesWhereItMayNotThrow() {
    refuses(
        """
        void inLambda(InputStream in, List<Byte> out) throws IOException {
          Runnable task = () -> {
            int c = 0;
            try {
              c = in.read();
            } catch (IOException e) {
              return;
            }
            out.add((byte) c); // BUG
          };
        }
        static class Xor extends InputStream {
          InputStream in;
          public int read() throws IOException {
            return (in.read() & 0xFF) ^ 7; // BUG
          }
        }
        """);
  }

  @Test
  void refusesToMaskAByteThatMayBeTheEnd() {
    refuses(
        """
        static class Bytes extends InputStream {
          ByteBuffer data;
          byte next() {
            return data.hasRemaining() ? data.get() : -1;
          }
          public int read() {
            return next(); // BUG
          }
        }
        """);
  }

  @Test
  void refusesAHelperInAJava8Interface() {
    refusesAt(
        8,
        """
        interface Subject {
          static byte next(java.io.InputStream in) throws java.io.IOException {
            return (byte) in.read(); // BUG
          }
        }
        """);
  }
}
