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

# Replaces this shell with the command line. Arguments: the installation, its class path, and the user's.
run_scanwash() {
  command -v "$java" >/dev/null || {
    echo "scanwash: Java is not installed; install a JRE of version 17 or later, or set JAVA_HOME." >&2
    exit 3
  }
  options=$1/config/jvm.options classpath=$2
  shift 2
  # Nearly all garbage is pixels that die young. A small nursery is reused, so its memory stays mapped,
  # and the serial collector grows the heap only when it must.
  case "${JAVA_OPTS:-}" in
    *-XX:+Use*GC*) collector= ;;
    *) collector="-XX:+UseSerialGC -XX:MaxNewSize=256m" ;;
  esac
  # shellcheck disable=SC2086 # Both are lists of words.
  exec "$java" "@$options" $collector -XX:MaxRAMPercentage=40 ${JAVA_OPTS:-} -cp "$classpath" dev.scanwash.cli.Main "$@"
}
