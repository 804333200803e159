/** Annotations, sticky-error I/O and fault injection. */
module dev.ferror {
  exports dev.ferror;
  exports dev.ferror.io;
  exports dev.ferror.testing;
}
