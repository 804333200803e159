import dev.ferror.*;
import java.io.*;

/** Lives in the default package. */
@ErrorState
public interface Unnamed {
  Unnamed next() throws IOException;
}
