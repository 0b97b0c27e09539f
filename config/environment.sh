# Sourced by every script that starts a JVM for scanwash.

java="${JAVA_HOME:+$JAVA_HOME/bin/}java"

# Java 17 takes the encoding of file names from the locale, and cannot open café.jpg under POSIX.
case "$(locale charmap 2>/dev/null)" in
  UTF-8) ;;
  *) export LC_ALL=C.UTF-8 ;;
esac

# Pages are spread over the cores already. Thread pools inside the natives would fight for them.
export OMP_THREAD_LIMIT="${OMP_THREAD_LIMIT:-1}" OPENBLAS_NUM_THREADS=1

# glibc: reuse the buffers of tensors and images, and keep few arenas so that memory stays level.
export MALLOC_ARENA_MAX="${MALLOC_ARENA_MAX:-2}" MALLOC_MMAP_THRESHOLD_=33554432 MALLOC_TRIM_THRESHOLD_=134217728

# Replaces this shell with a JVM. $sharing says whether it reads or writes shared classes.
scanwash_jvm() {
  # shellcheck disable=SC2086 # Both are lists of words.
  exec "$java" "@$root/config/jvm.options" $collector -XX:MaxRAMPercentage=40 '-Xlog:cds*=off' "$sharing" \
    ${JAVA_OPTS:-} -cp "$classpath" dev.scanwash.cli.Main "$@"
}

# Reads a sample, and keeps the classes that this loads in a file that Java can map at once. If that
# fails, the file is empty, and Java does without it.
share_classes() {
  mkdir -p "${classes%/*}" 2>/dev/null && scratch=$(mktemp -d "${classes%/*}/new.XXXXXX" 2>/dev/null) || return 0
  [ ! -t 2 ] || echo "preparing a quicker start; this is done once" >&2
  (
    sharing=-XX:ArchiveClassesAtExit=$scratch/classes JAVA_OPTS=
    scanwash_jvm clean "$root/samples/receipt-1.jpg" --out "$scratch/out" --state "$scratch/state"
  ) >/dev/null 2>&1 || rm -f "$scratch/classes"
  rm -f "${classes%-*}"-*.jsa
  touch "$scratch/classes" && mv "$scratch/classes" "$classes"
  rm -rf "$scratch"
}

# Replaces this shell with the command line. Arguments: the installation, its class path, and the user's.
run_scanwash() {
  command -v "$java" >/dev/null || {
    echo "scanwash: Java is not installed; install a JRE of version 17 or later, or set JAVA_HOME." >&2
    exit 3
  }
  root=$1 classpath=$2
  shift 2
  # Nearly all garbage is pixels that die young. A small nursery is reused, so its memory stays mapped,
  # and the serial collector grows the heap only when it must.
  case "${JAVA_OPTS:-}" in
    *-XX:+Use*GC*) collector= ;;
    *) collector="-XX:+UseSerialGC -XX:MaxNewSize=256m" ;;
  esac
  # The shared classes belong to one installation, and to one build of it and of Java.
  build=$(ls -lL "$(command -v "$java")" "$root"/lib/scanwash-*.jar "$root"/*/target/scanwash-*.jar 2>/dev/null | cksum)
  place=$(printf %s "$root" | cksum)
  classes=${XDG_CACHE_HOME:-${HOME:-}/.cache}/scanwash/${place%% *}-${build%% *}.jsa
  case "${1:-} ${JAVA_OPTS:-} $* " in
    *" -Xshare:off "* | *" --help "* | *" -h "*) ;;
    clean\ *) [ -f "$classes" ] || share_classes ;;
  esac
  [ -s "$classes" ] && sharing=-XX:SharedArchiveFile=$classes || sharing=-Xshare:auto
  scanwash_jvm "$@"
}
