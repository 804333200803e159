package dev.ferror.samples.jdbc;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingLong;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Sums sales in a stream pipeline, whose lambdas could not throw an {@link SQLException}. */
public final class SalesReport {
  private static final String SALES_OF_YEAR = "SELECT region, amount FROM sales WHERE sold_in = ?";

  private record Sale(String region, int amount) {}

  private SalesReport() {}

  /** Returns a year's total for each region. It never returns the totals of only some rows. */
  public static Map<String, Long> totals(Connection database, int year) throws SQLException {
    try (StickyQuery query = StickyQuery.open(() -> database.prepareStatement(SALES_OF_YEAR))) {
      query.setInt(1, year);
      try (StickyRows rows = query.executeQuery()) {
        // After a failure next() is false, which ends the stream.
        return Stream.iterate(rows, StickyRows::next, same -> same)
            .map(row -> new Sale(row.getString("region"), row.getInt("amount")))
            .collect(groupingBy(Sale::region, TreeMap::new, summingLong(Sale::amount)));
      } // the one check, for the query and its rows
    }
  }

  public static void main(String[] args) throws SQLException {
    try (Connection database = DriverManager.getConnection("jdbc:h2:mem:");
        Statement setUp = database.createStatement()) {
      setUp.execute("CREATE TABLE sales (region VARCHAR NOT NULL, amount INT, sold_in INT)");
      setUp.execute(
          "INSERT INTO sales VALUES ('north', 5, 2025), ('south', 7, 2025), ('north', 4, 2025)");
      System.out.println(totals(database, 2025));
    }
  }
}
