package dev.ferror.maven;

import org.apache.maven.plugins.annotations.Mojo;

/** Removes the baseline's entries for mistakes that are gone, and accepts nothing new. */
@Mojo(name = "prune", aggregator = true, threadSafe = true)
public final class PruneMojo extends ProjectMojo {}
