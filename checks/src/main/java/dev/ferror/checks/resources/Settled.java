package dev.ferror.checks.resources;

import dev.ferror.checks.flow.Tag;

/** How the path stopped being responsible. Only summaries of parameters keep this as a fact. */
enum Settled implements Tag {
  CLOSED,
  MOVED,
  /** The result needs it open, but does not close it. */
  NEEDED,
  RETURNED
}
