package children;

import dev.ferror.*;
import java.io.*;

@ErrorState
interface Entry {
  Entry BLANK = () -> 1;

  int size() throws java.sql.SQLException;

  default Archive archive() {
    return () -> this;
  }

  @Fallback("BLANK")
  default Entry next() {
    return this;
  }
}
