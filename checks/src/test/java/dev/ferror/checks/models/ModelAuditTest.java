package dev.ferror.checks.models;

import static com.google.common.truth.Truth.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ModelAuditTest {
  private static final List<ModelAudit> JDK = List.of(new ModelAudit("."));

  private static List<String> faultsOf(String line) {
    List<Rule> rules = new ArrayList<>();
    ModelParser.parseLine("m", 2, line, rules, new ArrayList<>());
    return ModelAudit.faultsOf(rules, JDK);
  }

  @Test
  void acceptsInheritedMethodsAndThoseOfSubtypes() {
    assertThat(faultsOf("java.io.FileReader#read(char[]) ready = borrows:this")).isEmpty();
    assertThat(faultsOf("java.io.Writer#newLine = writes-to:this")).isEmpty();
  }

  @Test
  void reportsWhatNamesNothingOrCannotApply() {
    assertThat(faultsOf("java.io.Raeder = in-memory"))
        .containsExactly("no type is named java.io.Raeder");
    assertThat(faultsOf("java.io.Reader#read read(long) = borrows:this"))
        .containsExactly("read(long) names no method of java.io.Reader");
    assertThat(faultsOf("java.io.Reader#ready = opens closes:0"))
        .containsExactly("opens fits none of its methods", "closes:0 fits none of its methods");
  }
}
