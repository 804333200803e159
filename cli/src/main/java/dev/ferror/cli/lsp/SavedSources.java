package dev.ferror.cli.lsp;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.ferror.cli.compile.Driver;
import dev.ferror.cli.source.Source;
import dev.ferror.cli.source.SourceReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Optional;

/** The files that are not open in the editor. They are read again only when they change. */
final class SavedSources {
  private record Version(Path file, FileTime modified, long size, Charset encoding) {}

  private static final long MAX_CHARACTERS = 30_000_000;

  private final Cache<Version, Source> cache =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumWeight(MAX_CHARACTERS)
          .weigher((Version version, Source source) -> source.text().length())
          .build();

  Optional<Source> read(Path file, Charset encoding) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      Version version = new Version(file, now.lastModifiedTime(), now.size(), encoding);
      Optional<Source> known = Optional.ofNullable(cache.getIfPresent(version));
      if (known.isEmpty()) {
        known = Driver.readIfPossible(new SourceReader(encoding, ignored -> {}), file);
        known.ifPresent(source -> cache.put(version, source));
      }
      return known;
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
