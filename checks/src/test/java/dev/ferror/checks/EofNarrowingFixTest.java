package dev.ferror.checks;

import static dev.ferror.checks.Fixing.mendsSafely;
import static dev.ferror.checks.Fixing.mendsSafelyAt;
import static dev.ferror.checks.Fixing.mendsUnsafely;
import static dev.ferror.checks.Fixing.refuses;

import org.junit.jupiter.api.Test;

/** The fixes of EofNarrowing. */
class EofNarrowingFixTest {

  @Test
  void keepsTheIntInALoopCondition() {
    mendsSafely(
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
    mendsSafely(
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
        """);
  }

  @Test
  void widensAVariableWithTwoReadsOnce() {
    mendsSafely(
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
    mendsSafely(
        """
         void ascii(InputStream in, StringBuilder out) throws IOException {
        -  byte b;
        -  while ((b = (byte) in.read()) != -1) {
        -    if (b < 0) break;
        -    out.append(b);
        +  int b;
        +  while ((b = in.read()) != -1) {
        +    if ((byte) b < 0) break;
        +    out.append((byte) b);
           }
         }
        """);
  }

  @Test
  void widensVar() {
    mendsSafelyAt(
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
    mendsUnsafely(
        """
         int whole(InputStream in) throws IOException {
        -  int c = in.read() & 0xFF;
        +  int c = in.read();
           return c < 0 ? 0 : c;
         }
        """);
  }

  @Test
  void dropsACastThatIsOnlyTested() {
    mendsSafely(
        """
         boolean ended(InputStream in) throws IOException {
        -  return (byte) in.read() == -1;
        +  return in.read() == -1;
         }
        """);
  }

  @Test
  void usesTheMethodsOfDataInput() {
    mendsUnsafely(
        """
         int mixed(DataInputStream in, RandomAccessFile file) throws IOException {
        -  byte b = (byte) in.read();
        -  char c = (char) file.read();
        -  return b + c + ((in.read() & 0xFF) << 8 | in.read() & 0x0F);
        +  byte b = in.readByte();
        +  char c = (char) file.readUnsignedByte();
        +  return b + c + ((in.readUnsignedByte() & 0xFF) << 8 | in.readUnsignedByte() & 0x0F);
         }
        """);
  }

  @Test
  void doesNotBypassASubclassOfDataInputStream() {
    mendsUnsafely(
        """
         abstract static class Counting extends DataInputStream {
           Counting() { super(null); }
         }
         byte next(Counting in) throws IOException {
        -  return (byte) in.read();
        +  int b = in.read();
        +  if (b == -1) {
        +    throw new EOFException();
        +  }
        +  return (byte) b;
         }
        """);
  }

  @Test
  void guardsVariablesOnceBeforeTheirStatement() {
    mendsUnsafely(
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
    mendsUnsafely(
        """
         void either(InputStream in, boolean text, StringBuilder chars, byte[] bytes) throws IOException {
           int c = in.read();
           if (text) {
        +    if (c == -1) {
        +      throw new EOFException();
        +    }
             chars.append((char) c);
        -  } else bytes[0] |= c;
        +  } else {
        +    if (c == -1) {
        +      throw new EOFException();
        +    }
        +    bytes[0] |= c;
        +  }
         }
        """);
  }

  @Test
  void takesTheSignOfAVariableLengthNumberForData() {
    mendsUnsafely(
        """
         long number(InputStream in) throws IOException {
           long number = 0;
           while (true) {
        -    byte group = (byte) in.read();
        +    int b = in.read();
        +    if (b == -1) {
        +      throw new EOFException();
        +    }
        +    byte group = (byte) b;
             number = number * 128 + (group & 127);
             if (group >= 0) return number;
           }
         }
        """);
  }

  @Test
  void masksTheByteThatReadReturns() {
    mendsUnsafely(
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
    mendsUnsafely(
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
        void usedFirst(InputStream in, ByteBuffer out) throws IOException {
          byte b;
          do {
            b = (byte) in.read(); // BUG
            out.put(b);
          } while (b != -1);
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
  void movesReadsIntoVariablesInTheirOrder() {
    mendsUnsafely(
        """
         int number(InputStream in) throws IOException {
        -  return (in.read() & 0xFF) << 8 | (in.read() & 0xFF);
        +  int b1 = in.read();
        +  int b2 = in.read();
        +  if (b1 == -1 || b2 == -1) {
        +    throw new EOFException();
        +  }
        +  return (b1 & 0xFF) << 8 | (b2 & 0xFF);
         }
         void fill(InputStream in, ByteBuffer out) throws IOException {
        -  for (int i = 0; i < 4; i++)
        -    out.put((byte) in.read());
        +  for (int i = 0; i < 4; i++) {
        +    int b = in.read();
        +    if (b == -1) {
        +      throw new EOFException();
        +    }
        +    out.put((byte) b);
        +  }
         }
        """);
  }

  @Test
  void refusesAReadThatCannotMove() {
    refuses(
        """
        int sometimes(InputStream in, boolean wide) throws IOException {
          return wide ? (byte) in.read() : 0; // BUG
        }
        void line(Reader in, StringBuilder out) throws IOException {
          char c;
          while ((c = (char) in.read()) != ';') out.append(c); // BUG
        }
        void afterACall(Reader in, Writer out) throws IOException {
          out.append('x').append((char) in.read()); // BUG
        }
        java.util.concurrent.Callable<Byte> later(InputStream in) {
          return () -> (byte) in.read(); // BUG
        }
        """);
  }

  @Test
  void leavesALoopThatExpectsTheEnd() {
    mendsUnsafely(
        """
         void text(Reader in, StringBuilder out) throws IOException {
           int c;
           do {
             c = in.read();
        +    if (c == -1) {
        +      break;
        +    }
             out.append((char) c);
           } while (c != -1);
         }
        """);
  }

  @Test
  void refusesWhereTheSignMayBeMeant() {
    refuses(
        """
        void ascii(InputStream in, OutputStream out) throws IOException {
          byte b = (byte) in.read(); // BUG
          if (b < 0) throw new IOException("not ASCII");
          out.write(b);
        }
        """);
  }

  @Test
  void leavesNoParenthesesAroundAName() {
    mendsSafely(
        """
         boolean atEnd(InputStream in) throws IOException {
           int next = in.read();
        -  return ((byte) next) == -1;
        +  return next == -1;
         }
        """);
  }

  @Test
  void isUnsafeWhereTheFileWritesThatByteAsAnEnd() {
    mendsUnsafely(
        """
         void send(OutputStream out, byte[] name) throws IOException {
           out.write(name);
           out.write(-1);
         }
         void receive(InputStream in, ByteBuffer name) throws IOException {
        -  byte b;
        -  while ((b = (byte) in.read()) != -1) name.put(b);
        +  int b;
        +  while ((b = in.read()) != -1) name.put((byte) b);
         }
        """);
  }

  @Test
  void revivesATestSafelyWhereTheLoopNeverEnded() {
    mendsSafely(
        """
         void text(Reader in, StringBuilder out) throws IOException {
        -  char c;
        -  while ((c = (char) in.read()) != -1) {
        +  int c;
        +  while ((c = in.read()) != -1) {
             if (c == ' ') continue;
        -    out.append(c);
        +    out.append((char) c);
           }
         }
         int sum(InputStream in) throws IOException {
           int sum = 0;
           while (true) {
        -    int b = in.read() & 0xFF;
        +    int b = in.read();
             if (b == -1) return sum;
             sum += b;
           }
         }
        """);
  }

  @Test
  void isUnsafeWhereTheLoopHadAnotherWayOut() {
    mendsUnsafely(
        """
         int padded(InputStream in) throws IOException {
           int sum = 0;
           for (int i = 0; i < 4; i++) {
        -    int b = in.read() & 0xFF;
        +    int b = in.read();
             if (b == -1) break;
             sum += b;
           }
           return sum;
         }
         boolean fills(InputStream in, int[] all, int at) throws IOException {
           try {
             int b;
        -    while ((b = in.read() & 0xFF) != -1) all[at++] = b;
        +    while ((b = in.read()) != -1) all[at++] = b;
           } catch (ArrayIndexOutOfBoundsException full) {
             return true;
           }
           return false;
         }
        """);
  }

  @Test
  void isUnsafeWhereItRevivesAThrow() {
    mendsUnsafely(
        """
         int next(InputStream in) throws IOException {
        -  int b = in.read() & 0xFF;
        +  int b = in.read();
           if (b == -1) throw new EOFException();
           return b;
         }
        """);
  }

  @Test
  void refusesWhereTheReadItselfIsSigned() {
    refuses(
        """
        abstract static class Held extends InputStream {
          byte[] all;
          int next;
          @SuppressWarnings("EofNarrowing")
          @Override public final int read() {
            if (next == all.length) return -1;
            return all[next++];
          }
          void copy(OutputStream out) throws IOException {
            byte c;
            while ((c = (byte) read()) != -1) out.write(c); // BUG
          }
        }
        """);
  }
}
