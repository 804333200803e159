package dev.ferror.samples.jdbc;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SalesReportTest {
  private Connection database;

  @BeforeEach
  void createSales() throws SQLException {
    database = DriverManager.getConnection("jdbc:h2:mem:");
    // Amounts are text, so that one row can fail when it is read as a number.
    execute("CREATE TABLE sales (region VARCHAR NOT NULL, amount VARCHAR, sold_in INT)");
    execute(
        "INSERT INTO sales VALUES ('north', '5', 2024), ('south', '7', 2024), ('north', '4', 2024),"
            + " ('north', '1', 2025), ('south', 'plenty', 2025), ('south', 'lots', 2025)");
  }

  @AfterEach
  void closeDatabase() throws SQLException {
    database.close();
  }

  @Test
  void sumsEachRegion() throws SQLException {
    assertThat(SalesReport.totals(database, 2024)).containsExactly("north", 9L, "south", 7L);
    assertThat(SalesReport.totals(database, 1999)).isEmpty();
  }

  @Test
  void firstFailureInsideThePipelineIsThrownAsItIs() {
    SQLException error =
        assertThrows(SQLDataException.class, () -> SalesReport.totals(database, 2025));
    assertThat((Throwable) error).hasMessageThat().contains("plenty");
    assertThat(error.getSuppressed()).isEmpty();
  }

  @Test
  void queryThatCannotBePreparedIsNoEmptyReport() throws SQLException {
    execute("DROP TABLE sales");
    assertThrows(SQLSyntaxErrorException.class, () -> SalesReport.totals(database, 2024));
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
