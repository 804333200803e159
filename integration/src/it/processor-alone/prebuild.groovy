evaluate(new File(followReadme)).call {
  removeElement('compilerArgs')
  removeProcessor('error_prone_core')
  removeProcessor('ferror-checks')
}
