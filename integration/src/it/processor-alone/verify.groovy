def runtime = new File(localRepositoryPath, "dev/ferror/ferror-runtime/$version/ferror-runtime-${version}.jar")
URL[] classPath = [new File(basedir, 'target/classes'), runtime]*.toURI()*.toURL()
new URLClassLoader(classPath, ClassLoader.platformClassLoader).withCloseable {
  assert it.loadClass('example.Main').run() == '7, 2 calls, torn at call 2'
}
