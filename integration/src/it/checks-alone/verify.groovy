def log = new File(basedir, 'build.log').text
def findings = (log =~ /\[WARNING] .*Header.java:\[(\d+),\d+] \[(\w+)]/).collect { it[1] + ' ' + it[2] }
assert findings.toSet() == ['9 ResourceLeak', '16 EofNarrowing'].toSet()
