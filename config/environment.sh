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
