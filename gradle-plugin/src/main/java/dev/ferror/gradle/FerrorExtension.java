package dev.ferror.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code ferror} block of a build script. What it sets wins over {@code ferror.properties}. */
public class FerrorExtension {
  private boolean failOnFindings = true;
  private @Nullable File baseline;
  private @Nullable String minPriority;
  private List<String> enable = new ArrayList<>();
  private List<String> disable = new ArrayList<>();
  private List<String> options = new ArrayList<>();
  private @Nullable File javaHome;
  private List<String> jvmArgs = new ArrayList<>();

  /** Whether a finding, or a file that could not be checked, fails {@code ferrorCheck}. */
  public boolean isFailOnFindings() {
    return failOnFindings;
  }

  public void setFailOnFindings(boolean failOnFindings) {
    this.failOnFindings = failOnFindings;
  }

  /**
   * The baseline. The default is that of {@code ferror.properties}, else {@code ferror.baseline} at
   * the root.
   */
  public @Nullable File getBaseline() {
    return baseline;
  }

  public void setBaseline(@Nullable File baseline) {
    this.baseline = baseline;
  }

  /**
   * The least priority that is shown and fixed: {@code high}, {@code medium} or {@code low}. The
   * default is that of {@code ferror.properties}, else {@code medium}.
   */
  public @Nullable String getMinPriority() {
    return minPriority;
  }

  public void setMinPriority(@Nullable String minPriority) {
    this.minPriority = minPriority;
  }

  /** Checks to turn on, such as {@code UnboundedRead}. */
  public List<String> getEnable() {
    return enable;
  }

  public void setEnable(List<String> enable) {
    this.enable = new ArrayList<>(enable);
  }

  /** Checks to turn off. */
  public List<String> getDisable() {
    return disable;
  }

  public void setDisable(List<String> disable) {
    this.disable = new ArrayList<>(disable);
  }

  /** Options of the checks, such as {@code AnyCallMayThrow=true}. */
  public List<String> getOptions() {
    return options;
  }

  public void setOptions(List<String> options) {
    this.options = new ArrayList<>(options);
  }

  /**
   * The JDK that checks, 17 or newer. The default is the newest of Gradle's own and the toolchains.
   */
  public @Nullable File getJavaHome() {
    return javaHome;
  }

  public void setJavaHome(@Nullable File javaHome) {
    this.javaHome = javaHome;
  }

  /** Options for that JDK's JVM, such as {@code -Xmx4g}. */
  public List<String> getJvmArgs() {
    return jvmArgs;
  }

  public void setJvmArgs(List<String> jvmArgs) {
    this.jvmArgs = new ArrayList<>(jvmArgs);
  }
}
