package dev.ferror.checks.analysis.resource;

import dev.ferror.checks.flow.Tag;

/** How a path stopped being responsible for a resource that it was handed. */
enum Settled implements Tag {
  CLOSED,
  MOVED,
  /** The result needs it open, but does not close it. */
  NEEDED
}
