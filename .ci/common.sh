# Shared by the CI scripts. Each can run alone, after "mvn package".
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
root=$PWD
jar=$root/cli/target/ferror.jar

# Every script works in a folder with a space in its name.
scratch=$(mktemp -d "${TMPDIR:-/tmp}/ferror ci.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

fail() {
  echo "$0: $1" >&2
  exit 1
}

# Prints the home of a JDK 25: JDK25_HOME, or one that is installed in the usual place.
jdk25() {
  local home
  for home in "${JDK25_HOME:-}" /usr/lib/jvm/*; do
    if [[ -x $home/bin/javac ]] && grep -qs '^JAVA_VERSION="25' "$home/release"; then
      echo "$home"
      return
    fi
  done
  fail "there is no JDK 25; set JDK25_HOME"
}

# Reduces the output of javac or ferror to sorted lines of "File.java:line Check".
findings() {
  sed -nE 's,^(.*/)?([^/]+\.java:[0-9]+): (warning|error): \[([A-Z][A-Za-z]+)\].*,\2 \4,p' | sort
}
