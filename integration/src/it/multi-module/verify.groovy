def log = new File(basedir, 'build.log').text
assert new File(basedir, 'library/target/classes/example/StickyTape.class').exists()
assert !(log =~ /\[WARNING] .*\.java/) : 'generated code must compile without warnings'
def errors = (log =~ /\[ERROR] .*Player.java:\[(\d+),\d+] (\S+)/).collect { it[1] + ' ' + it[2] }
assert errors.toSet() == ['9 [UncheckedErrorState]'].toSet()
