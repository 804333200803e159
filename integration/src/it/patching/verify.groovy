def source = new File(basedir, 'src/main/java/example/Header.java').text
assert source.contains('try (InputStream in = new FileInputStream(name))')
assert source.contains('// The version comes first.')
