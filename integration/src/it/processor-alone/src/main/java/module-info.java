module example {
  requires dev.ferror;
}
