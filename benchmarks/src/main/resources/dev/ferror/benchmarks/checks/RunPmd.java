import java.nio.file.Files;
import java.nio.file.Path;
import net.sourceforge.pmd.PMDConfiguration;
import net.sourceforge.pmd.PmdAnalysis;
import net.sourceforge.pmd.reporting.Report;

/**
 * Compiled when PMD is measured, so that the build does not need PMD. The arguments are a file that
 * lists the sources, the rules, the Java release and the class path.
 */
public class RunPmd {
  public static void main(String[] args) throws Exception {
    PMDConfiguration settings = new PMDConfiguration();
    settings.setInputPathList(Files.readAllLines(Path.of(args[0])).stream().map(Path::of).toList());
    settings.addRuleSet(args[1]);
    settings.setDefaultLanguageVersion(
        settings.getLanguageRegistry().getLanguageVersionById("java", args[2]));
    settings.prependAuxClasspath(args[3]);
    settings.setIgnoreIncrementalAnalysis(true);
    settings.setReportFormat("text");
    try (PmdAnalysis analysis = PmdAnalysis.create(settings)) {
      Report report = analysis.performAnalysisAndCollectReport();
      if (analysis.getReporter().numErrors() > 0 || !report.getProcessingErrors().isEmpty()) {
        System.exit(1);
      }
    }
  }
}
