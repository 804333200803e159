package dev.ferror.samples.jdbc;

import dev.ferror.ErrorState;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Gives {@code StickyRows}, with just these of {@link ResultSet}'s methods. */
@ErrorState(of = ResultSet.class)
interface Rows {
  boolean next() throws SQLException;

  String getString(String column) throws SQLException;

  int getInt(String column) throws SQLException;
}
