evaluate(new File(followReadme)).call {
  addDependency('org.projectlombok:lombok:1.18.48')
  addProcessor('org.projectlombok:lombok:1.18.48')
  addProcessor('com.uber.nullaway:nullaway:0.14.4')
  addFlags('-XepOpt:NullAway:AnnotatedPackages=example')
}
