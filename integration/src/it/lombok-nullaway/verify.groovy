def log = new File(basedir, 'build.log').text
def findings = (log =~ /\[WARNING] .*?(\w+).java:\[(\d+),\d+] \[(\w+)]/).collect { it.drop(1).join(' ') }
assert findings.toSet() == ['Archive 18 ResourceLeak', 'Archive 23 NullAway'].toSet()
