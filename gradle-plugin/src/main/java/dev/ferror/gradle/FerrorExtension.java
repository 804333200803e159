package dev.ferror.gradle;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code ferror} block of a build or settings script. What it sets wins over {@code
 * ferror.properties}. What it leaves unset comes from the block of the script that applied the
 * plugin, and those between.
 */
public class FerrorExtension {
  private @Nullable FerrorExtension above;
  private boolean coversWholeBuild;
  private @Nullable Boolean failOnFindings;
  private @Nullable String failOn;
  private @Nullable Boolean failOnStale;
  private @Nullable File baseline;
  private @Nullable String minPriority;
  private List<String> enable = new ArrayList<>();
  private List<String> disable = new ArrayList<>();
  private List<String> options = new ArrayList<>();
  private @Nullable File javaHome;
  private List<String> jvmArgs = new ArrayList<>();

  void inherit(@Nullable FerrorExtension above) {
    this.above = above;
  }

  boolean inherits() {
    return above != null;
  }

  void coverWholeBuild() {
    coversWholeBuild = true;
  }

  /** Whether the settings script has applied the plugin. */
  boolean coversWholeBuild() {
    return chain().anyMatch(block -> block.coversWholeBuild);
  }

  /** The nearest of these lists that is not empty. Its items may be of any class. */
  List<?> inherited(Function<FerrorExtension, List<String>> list) {
    return chain().map(list).filter(items -> !items.isEmpty()).findFirst().orElse(List.of());
  }

  private <T> Optional<T> nearest(Function<FerrorExtension, @Nullable T> value) {
    return chain().flatMap(block -> Stream.ofNullable(value.apply(block))).findFirst();
  }

  private Stream<FerrorExtension> chain() {
    return above == null ? Stream.of(this) : Stream.concat(Stream.of(this), above.chain());
  }

  /** Whether a finding, or a file that could not be checked, can fail {@code ferrorCheck}. */
  public boolean isFailOnFindings() {
    return nearest(block -> block.failOnFindings).orElse(true);
  }

  public void setFailOnFindings(boolean failOnFindings) {
    this.failOnFindings = failOnFindings;
  }

  /**
   * The least priority that fails {@code ferrorCheck}, {@code high}, {@code medium} or {@code low},
   * or {@code error} for errors alone. The default is that of {@code ferror.properties}, else all
   * that is shown.
   */
  public @Nullable String getFailOn() {
    return nearest(block -> block.failOn).orElse(null);
  }

  public void setFailOn(@Nullable String failOn) {
    this.failOn = failOn;
  }

  /** Whether a baseline entry for a mistake that is gone fails {@code ferrorCheck}. */
  public boolean isFailOnStale() {
    return nearest(block -> block.failOnStale).orElse(false);
  }

  public void setFailOnStale(boolean failOnStale) {
    this.failOnStale = failOnStale;
  }

  /**
   * The baseline. The default is that of {@code ferror.properties}, else {@code ferror.baseline} at
   * the root.
   */
  public @Nullable File getBaseline() {
    return nearest(block -> block.baseline).orElse(null);
  }

  public void setBaseline(@Nullable File baseline) {
    this.baseline = baseline;
  }

  /**
   * The least priority that is shown and fixed: {@code high}, {@code medium} or {@code low}. The
   * default is that of {@code ferror.properties}, else {@code medium}.
   */
  public @Nullable String getMinPriority() {
    return nearest(block -> block.minPriority).orElse(null);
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
   * The JDK that checks, 17 or newer. The default is the project's toolchain, or else Gradle's own.
   */
  public @Nullable File getJavaHome() {
    return nearest(block -> block.javaHome).orElse(null);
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
