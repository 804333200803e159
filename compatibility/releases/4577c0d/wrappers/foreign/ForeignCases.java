package foreign;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.ferror.*;
import java.io.*;
import java.util.concurrent.*;
import java.util.stream.Stream;
import javax.xml.stream.*;

/** Types that the user does not own. */
public class ForeignCases {
  @ErrorState(of = DataInputStream.class)
  interface Binary {}

  public void allMethods() {
    StickyForeignCases_Binary in = StickyForeignCases_Binary.wrap(new DataInputStream(new ByteArrayInputStream(new byte[] {1, 2, 3})));
    assertThat(in.readUnsignedShort()).isEqualTo(0x102);
    assertThat(in.readInt()).isEqualTo(0);
    assertThat(in.read()).isEqualTo(-1);
    assertThrows(EOFException.class, in::close);
  }

  @ErrorState(of = BufferedReader.class)
  interface Lines {
    @Fallback("\"?\"")
    String readLine();
  }

  public void subsetStaysCloseable() {
    assertThat(Stream.of(StickyForeignCases_Lines.class.getMethods()).map(m -> m.getName())).containsNoneOf("read", "lines");
    StickyForeignCases_Lines lines = StickyForeignCases_Lines.open(() -> new BufferedReader(new FileReader("")));
    assertThat(lines.readLine()).isEqualTo("?");
    assertThrows(FileNotFoundException.class, lines::close);
  }

  @ErrorState(of = Future.class)
  interface Later<T> {
    T get();
  }

  public void typeParametersComeFromTheWrappedType() {
    StickyForeignCases_Later<String> later = StickyForeignCases_Later.wrap(CompletableFuture.completedFuture("done"));
    assertThat(later.get()).isEqualTo("done");
  }

  @ErrorState(of = Writer.class)
  interface Text {
    Text append(CharSequence text);
  }

  public void listedResultMayBeAChild() throws IOException {
    StringWriter out = new StringWriter();
    try (StickyForeignCases_Text text = StickyForeignCases_Text.wrap(out)) {
      assertThat(text.append("a").append("b")).isSameInstanceAs(text);
    }
    assertThat(out.toString()).isEqualTo("ab");
  }

  @ErrorState(of = XMLStreamReader.class)
  interface Xml {}

  public void closeMethodMakesAWrapperCloseable() {
    assertThrows(
        XMLStreamException.class,
        () -> {
          try (StickyForeignCases_Xml xml =
              StickyForeignCases_Xml.open(() -> XMLInputFactory.newInstance().createXMLStreamReader(new StringReader("<a></b>")))) {
            while (xml.hasNext()) {
              xml.next();
            }
          }
        });
  }
}
