#!/bin/sh
# Mulita, as installed. The cache folder holds only the code that V8 has compiled.
mulita_parts=$(readlink -f -- "$0")
mulita_parts=${mulita_parts%/*/*}/lib/mulita

is_ready() { [ -d "$1/@PROGRAM@" ]; }
fill() { mkdir -p "$1/@PROGRAM@"; }

do_without_cache() {
  mulita_cache=/dev/null
  run "$@"
}
