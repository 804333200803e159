package shapes;

import dev.ferror.ErrorState;
import java.io.IOException;

@ErrorState
interface Dollar$ {
  void run() throws IOException;
}
