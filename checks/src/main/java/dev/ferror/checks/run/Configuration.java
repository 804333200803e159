package dev.ferror.checks.run;

import com.google.common.collect.Iterables;
import com.google.errorprone.ErrorProneOptions;
import com.google.errorprone.VisitorState;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.JCDiagnostic;
import dev.ferror.checks.host.Host;
import dev.ferror.checks.host.Misconfiguration;
import dev.ferror.checks.models.Models;
import dev.ferror.checks.settings.Options;
import dev.ferror.checks.settings.SettingsFile;
import dev.ferror.checks.settings.SettingsFinder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings files of one compilation, and the analyses that run under each. */
public final class Configuration {
  private final Context context;
  private final ErrorProneOptions flags;
  private final SettingsFinder finder = new SettingsFinder();
  private final Map<SettingsFile, Analyses> analyses = new HashMap<>();
  private final Set<Misconfiguration> told = new HashSet<>();
  private @Nullable CompilationUnitTree file;
  private SettingsFile settings = SettingsFile.NONE;
  private boolean excluded;

  private Configuration(Context context, ErrorProneOptions flags) {
    this.context = context;
    this.flags = flags;
  }

  /** The configuration, turned to the file that is being checked. */
  public static Configuration of(VisitorState state) {
    Configuration configuration = state.context.get(Configuration.class);
    if (configuration == null) {
      configuration = new Configuration(state.context, state.errorProneOptions());
      state.context.put(Configuration.class, configuration);
    }
    configuration.turnTo(state.getPath().getCompilationUnit());
    return configuration;
  }

  private void turnTo(CompilationUnitTree current) {
    if (!current.equals(file)) {
      file = current;
      settings = finder.of(current);
      Path path = settings.equals(SettingsFile.NONE) ? null : SettingsFinder.fileOf(current);
      excluded = path != null && settings.excludes(path);
    }
  }

  public boolean excludesFile() {
    return excluded;
  }

  public Analyses analyses() {
    Analyses known = analyses.get(settings);
    if (known == null) {
      Options options = new Options(flags, settings);
      known = new Analyses(context, options);
      analyses.put(settings, known);
      Models models = known.program().models();
      for (String problem : models.problems()) {
        Coverage.tell(context, JCDiagnostic.DiagnosticType.ERROR, problem);
      }
      for (Misconfiguration mistake :
          Iterables.concat(options.mistakes(), models.idleLines(context))) {
        warn(mistake);
      }
    }
    return known;
  }

  /** The settings of the file that is being checked. */
  public SettingsFile settings() {
    return settings;
  }

  /** Tells the user of a mistake, once. */
  public void warn(Misconfiguration mistake) {
    if (!told.add(mistake)) {
      return;
    }
    Host host = Host.of(context);
    if (host != null) {
      host.misconfigured(mistake);
      return;
    }
    // Under -Werror a warning would fail the build.
    boolean strict = com.sun.tools.javac.util.Options.instance(context).isSet("-Werror");
    Coverage.tell(
        context,
        strict ? JCDiagnostic.DiagnosticType.NOTE : JCDiagnostic.DiagnosticType.WARNING,
        mistake.where() + ": " + mistake.message());
  }
}
