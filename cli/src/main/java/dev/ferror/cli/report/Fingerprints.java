package dev.ferror.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import com.google.common.hash.Hashing;
import dev.ferror.cli.compile.Finding;

/** Gives each finding of one report the name by which a server follows it across commits. */
final class Fingerprints {
  private final Multiset<String> seen = HashMultiset.create();

  /** Survives moved lines. The number after the hash tells findings that look alike apart. */
  String next(Finding finding) {
    // Servers have stored hashes of the code as it is written.
    String entry =
        String.join(
            " ",
            finding.entry().path(),
            finding.check(),
            finding.fingerprint().member(),
            finding.fingerprint().written());
    String hash = Hashing.sha256().hashString(entry, UTF_8).toString();
    return hash.substring(0, 32) + ":" + (seen.add(hash, 1) + 1);
  }
}
