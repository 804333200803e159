package dev.ferror.checks.differential;

import dev.ferror.checks.differential.Subject.Sample;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Compares a check with execution on any number of generated methods. */
public final class Differential {
  private static final String USAGE =
      """
      usage: Differential leaks|closes|narrowing [OPTION=VALUE]...
        --count=N      methods, half of them faulty (5000)
        --seed=N       (1)
        --show=N       print the N shortest methods of each kind of disagreement (0)
        --dump=DIR     write the 20 shortest of each kind to DIR, with the evidence
        --fixes=false  do not apply and run the fixes
        --write=DIR    run no check: write the sources, and the faulty ones' names to faulty.txt
      """;

  private static final int DUMPED = 20;

  private Differential() {}

  public static void main(String[] args) throws IOException {
    Map<String, String> options =
        new HashMap<>(
            Map.of(
                "count", "5000", "seed", "1", "show", "0", "dump", "", "fixes", "true", "write",
                ""));
    boolean valid = args.length > 0 && args[0].matches("leaks|closes|narrowing");
    for (int i = 1; valid && i < args.length; i++) {
      valid =
          args[i].matches("--(count|seed|show)=\\d{1,9}|--fixes=(true|false)|--(write|dump)=.+");
      if (valid) {
        int equals = args[i].indexOf('=');
        options.put(args[i].substring(2, equals), args[i].substring(equals + 1));
      }
    }
    if (!valid) {
      System.err.print(USAGE);
      System.exit(2);
    }
    Subject subject =
        switch (args[0]) {
          case "leaks" -> new Leaks();
          case "closes" -> Leaks.withHardCloses();
          default -> new Narrowing();
        };
    List<Sample> samples =
        subject.samples(
            Integer.parseInt(options.get("count")), Long.parseLong(options.get("seed")));
    if (options.get("write").isEmpty()) {
      compare(subject, samples, options);
    } else {
      write(samples, Path.of(options.get("write")));
    }
  }

  private static void compare(Subject subject, List<Sample> samples, Map<String, String> options)
      throws IOException {
    Check check = Check.named(subject.checkName, false);
    List<Source> sources = samples.stream().map(Sample::source).toList();
    Map<String, Check.Result> results = check.run(sources);
    Accuracy accuracy = new Accuracy(samples, results);
    Map<String, List<Complaint>> complaints = new LinkedHashMap<>();
    complaints.put("crash", accuracy.crashes);
    complaints.put("missed", accuracy.missed);
    complaints.put("false-alarm", accuracy.falseAlarms);
    String summary = subject.checkName + ": " + accuracy.summary();
    if (Boolean.parseBoolean(options.get("fixes"))) {
      Fixes fixes = new Fixes(subject, check, samples, results);
      complaints.put("unmended", fixes.unmended);
      complaints.put("broken", fixes.broken);
      Check unsafe = Check.named(subject.checkName, true);
      Fixes all = new Fixes(subject, unsafe, samples, unsafe.run(sources));
      complaints.put("broken-unsafe", all.broken);
      summary += "; safe fixes " + fixes.summary() + "; all fixes " + all.summary();
    }
    int show = Integer.parseInt(options.get("show"));
    for (var kind : complaints.entrySet()) {
      System.out.print(Complaint.shortest(kind.getKey(), kind.getValue(), show));
      if (!options.get("dump").isEmpty()) {
        dump(kind.getValue(), Path.of(options.get("dump"), kind.getKey()));
      }
    }
    System.out.println(summary);
  }

  private static void dump(List<Complaint> complaints, Path folder) throws IOException {
    Files.createDirectories(folder);
    try (var earlier = Files.newDirectoryStream(folder, "Case[0-9]*.java")) {
      for (Path file : earlier) {
        Files.delete(file);
      }
    }
    Files.writeString(folder.resolve("Job.java"), Source.JOB.text);
    for (Complaint each : Complaint.shortest(complaints, DUMPED)) {
      Files.writeString(folder.resolve(each.source().className + ".java"), each.asJava());
    }
  }

  private static void write(List<Sample> samples, Path folder) throws IOException {
    Path sources = Files.createDirectories(folder.resolve(Source.PACKAGE));
    Files.writeString(sources.resolve("Job.java"), Source.JOB.text);
    List<String> faulty = new ArrayList<>();
    for (Sample sample : samples) {
      String file = sample.source().className + ".java";
      Files.writeString(sources.resolve(file), sample.source().text);
      if (sample.failingRun().isPresent()) {
        faulty.add(Source.PACKAGE + "/" + file);
      }
    }
    Files.write(folder.resolve("faulty.txt"), faulty);
  }
}
