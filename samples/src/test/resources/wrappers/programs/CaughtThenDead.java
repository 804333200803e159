import dev.ferror.ErrorState;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** The usual JDBC loop, which catches one row's failure and goes on. */
public class CaughtThenDead {
  @ErrorState(of = PreparedStatement.class)
  interface Insert {
    void setInt(int parameter, int value);

    int executeUpdate();
  }

  @ErrorState(of = Connection.class)
  interface Db {
    void setAutoCommit(boolean on);

    Insert prepareStatement(String sql);

    void commit();
  }

  static void insertAll(String url, List<Integer> ids) throws SQLException {
    try (var db = StickyCaughtThenDead_Db.open(() -> DriverManager.getConnection(url))) {
      db.setAutoCommit(false);
      for (int id : ids) {
        try (var insert = db.prepareStatement("INSERT INTO t VALUES (?)")) {
          insert.setInt(1, id);
          insert.executeUpdate();
        } catch (SQLException e) {
          System.out.println("skipped " + id + ": " + e.getSQLState());
        }
      }
      db.commit(); // expect: SwallowedIoError
    }
  }

  /** The same text on the real types. */
  static void insertAllPlain(String url, List<Integer> ids) throws SQLException {
    try (var db = DriverManager.getConnection(url)) {
      db.setAutoCommit(false);
      for (int id : ids) {
        try (var insert = db.prepareStatement("INSERT INTO t VALUES (?)")) {
          insert.setInt(1, id);
          insert.executeUpdate();
        } catch (SQLException e) {
          System.out.println("skipped " + id + ": " + e.getSQLState());
        }
      }
      db.commit();
    }
  }

  public static void main(String[] args) throws SQLException {
    for (String kind : List.of("plain", "sticky")) {
      String url = "jdbc:h2:mem:" + kind;
      try (var db = DriverManager.getConnection(url);
          var sql = db.createStatement()) {
        sql.execute("CREATE TABLE t (id INT PRIMARY KEY)");
        if (kind.equals("plain")) {
          insertAllPlain(url, List.of(1, 2, 2, 3, 4));
        } else {
          insertAll(url, List.of(1, 2, 2, 3, 4));
        }
        try (ResultSet rows = sql.executeQuery("SELECT COUNT(*) FROM t")) {
          rows.next();
          System.out.println(kind + " returned normally; rows: " + rows.getInt(1));
        }
      }
    }
  }
}
