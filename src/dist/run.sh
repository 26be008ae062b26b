# Starts "$home/safeform.jar" with the calling script's arguments. The class-data archive is kept in "$cache".

java=java
if [ -n "${JAVA_HOME:-}" ] && [ -x "$JAVA_HOME/bin/java" ]; then java=$JAVA_HOME/bin/java; fi
java=$(command -v "$java") || { echo "error: safeform needs Java 17 or later; put java on the PATH or set JAVA_HOME" >&2; exit 1; }

# Java 17 reads arguments and file names in the locale's encoding, which is ASCII if the locale is C or not installed.
case $(locale charmap 2>/dev/null || true) in
  UTF-8 | ANSI_X3.4-1968 | US-ASCII | '') LC_ALL=C.UTF-8; export LC_ALL ;;
esac

# The archive halves the start-up time. Java passes over one that does not fit, so a fault here costs time only.
archive=$cache/safeform.jsa
if [ ! "$archive" -nt "$home/safeform.jar" ] || [ "$java" -nt "$archive" ]; then
  if mkdir -p "$cache" 2>/dev/null && [ -w "$cache" ]; then
    (
      drafts=$archive.$$
      trap 'rm -rf "$drafts"' EXIT
      trap 'exit 1' HUP INT TERM
      mkdir -p "$drafts"
      "$java" -Xshare:off -XX:TieredStopAtLevel=1 -XX:DumpLoadedClassList="$drafts/classes" -Djava.io.tmpdir="$drafts" \
        -cp "$home/safeform.jar" dev.safeform.cli.WarmUpCommands
      "$java" -Xshare:dump -XX:SharedClassListFile="$drafts/classes" -XX:SharedArchiveFile="$drafts/archive" \
        -cp "$home/safeform.jar"
      touch "$drafts/archive" && mv -f "$drafts/archive" "$archive"
    ) </dev/null >/dev/null 2>&1 || true
  fi
fi

# Short commands finish before the optimising compiler pays off. Markov chains need it for their matrices.
compiler=-XX:TieredStopAtLevel=1
case ${1:-} in
  simulate | sweep | solve | serve | importance) compiler=-XX:+TieredCompilation ;;
esac
if [ -f "${2:-}" ] && grep -qiE 'repaired|markov|dormancy' -- "$2" 2>/dev/null; then compiler=-XX:+TieredCompilation; fi
# The serial collector starts fastest, but Java refuses two. So it gives way to options that may choose another.
options="${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}"
case $options in
  *-XX:[+-]Use*GC* | *AggressiveHeap* | *@* | *-XX:VMOptionsFile=* | *-XX:Flags=*) collector= ;;
  *) collector=-XX:+UseSerialGC ;;
esac
# Java also refuses a first heap that is larger than the user's largest.
case $options in
  *-Xm[sx]* | *HeapSize=* | *@* | *-XX:VMOptionsFile=* | *-XX:Flags=*) heap= ;;
  *) heap=-Xms64m ;;
esac
terminal=false
if [ -t 2 ]; then terminal=true; fi

# Java would rewrite the whole archive for a random address, at each start. Only the server takes input from a socket.
relocation='-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0'
if [ "${1:-}" = serve ]; then relocation=; fi

# JAVA_OPTS is split into words on purpose.
exec "$java" -XX:SharedArchiveFile="$archive" -Xshare:auto -Xlog:disable $relocation $collector $heap -XX:-UsePerfData \
  "$compiler" -Djava.awt.headless=true -Dsafeform.terminal=$terminal ${JAVA_OPTS:-} \
  -cp "$home/safeform.jar" dev.safeform.cli.Main "$@"
