import dev.ferror.ErrorState;
import dev.ferror.io.ByteWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** An SQL failure misses catch (SQLException), because the writer closes first. */
public class WrongCatch {
  @ErrorState(of = Statement.class)
  interface Sql {
    int executeUpdate(String sql);
  }

  public static void main(String[] args) {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:");
        var sql = StickyWrongCatch_Sql.open(db::createStatement);
        var out = ByteWriter.of(OutputStream.nullOutputStream(), sql)) {
      out.writeInt(sql.executeUpdate("DELETE FROM absent"));
    } catch (SQLException e) {
      System.out.println("database handler, where the rollback would be");
    } catch (IOException e) {
      System.out.println("I/O handler, cause " + e.getCause().getClass().getSimpleName());
    }
  }
}
