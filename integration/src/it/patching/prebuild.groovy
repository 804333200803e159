evaluate(new File(followReadme)).call {
  addFlags('${errorprone.flags}')
}
