package dev.ferror.samples.jdbc;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The usual JDBC loop, which catches one row's failure and goes on. */
class SkippedRowTest {
  private static final String URL = "jdbc:h2:mem:skipped";

  @Test
  void storesTheOtherRowsAfterClearErrorAndThrowsWithoutIt() throws SQLException {
    try (Connection db = DriverManager.getConnection(URL);
        Statement sql = db.createStatement()) {
      sql.execute("CREATE TABLE t (id INT PRIMARY KEY)");

      Throwable thrown = assertThrows(SQLException.class, () -> insertAll(/* clears= */ false));
      assertThat(thrown).hasMessageThat().contains("clearError()");

      insertAll(/* clears= */ true);
      try (ResultSet rows = sql.executeQuery("SELECT COUNT(*) FROM t")) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.getInt(1)).isEqualTo(4);
      }
    }
  }

  @SuppressWarnings("SwallowedIoError") // It reports the path that does not clear.
  private static void insertAll(boolean clears) throws SQLException {
    try (StickySession db = StickySession.open(() -> DriverManager.getConnection(URL))) {
      db.setAutoCommit(false);
      for (int id : List.of(1, 2, 2, 3, 4)) {
        try (StickyQuery insert = db.prepareStatement("INSERT INTO t VALUES (?)")) {
          insert.setInt(1, id);
          insert.executeUpdate();
        } catch (SQLException duplicate) {
          if (clears) {
            db.clearError();
          }
        }
      }
      db.commit();
    }
  }
}
