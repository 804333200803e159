package dev.ferror.benchmarks.checks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A pinned library of the corpus, with what its sources need, optional dependencies included. */
record Library(String group, String name, String version, List<String> dependencies) {
  static final Library COMMONS_COMPRESS =
      new Library(
          "org.apache.commons",
          "commons-compress",
          "1.28.0",
          List.of(
              "com.github.luben:zstd-jni:1.5.7-4",
              "org.brotli:dec:0.1.2",
              "org.tukaani:xz:1.10",
              "commons-codec:commons-codec:1.19.0",
              "org.ow2.asm:asm:9.8",
              "commons-io:commons-io:2.20.0",
              "org.apache.commons:commons-lang3:3.18.0"));

  static final List<Library> ALL =
      List.of(
          COMMONS_COMPRESS,
          new Library("commons-io", "commons-io", "2.22.0", List.of()),
          new Library("net.jthink", "jaudiotagger", "3.0.1", List.of()),
          new Library(
              "org.apache.ant", "ant", "1.10.18", List.of("org.apache.ant:ant-launcher:1.10.18")),
          new Library("org.javassist", "javassist", "3.33.0-GA", List.of()),
          new Library("org.tukaani", "xz", "1.12", List.of()),
          new Library("com.mpatric", "mp3agic", "0.9.1", List.of()),
          new Library("org.nanohttpd", "nanohttpd", "2.3.1", List.of()));

  String fileName() {
    return name + "-" + version;
  }

  Sources fetch(Workspace workspace) throws IOException {
    String jars =
        Maven.classPath(workspace, List.of(String.join(":", group, name, version, "sources")));
    Path jar = Path.of(jars.split(File.pathSeparator, 2)[0]);
    return Sources.under(
        Sources.unpack(jar, workspace.cache("corpus/" + fileName())),
        Maven.classPath(workspace, dependencies));
  }
}
