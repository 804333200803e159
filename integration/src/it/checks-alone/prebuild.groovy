evaluate(new File(followReadme)).call {
  removeElement('dependencies')
  removeProcessor('ferror-processor')
}
