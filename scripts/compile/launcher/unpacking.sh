#!/bin/sh
# Mulita. This file unpacks itself into the cache folder, and then runs from there.
mulita_parts=

# The shell makes these checks by itself, with no process.
has_runtime() {
  set -- "$1/@RUNTIME@/mulita" "$1/@RUNTIME@/unpacked"
  [ -x "$1" ] && [ -s "$1" ] && [ -e "$2" ] && [ ! "$1" -nt "$2" ]
}

is_ready() {
  has_runtime "$1" && [ -e "$1/@PROGRAM@/unpacked" ] || return
  for mulita_file in @FILES@; do
    mulita_file=$1/@PROGRAM@/$mulita_file
    [ -s "$mulita_file" ] && [ ! "$mulita_file" -nt "$1/@PROGRAM@/unpacked" ] || return
  done
}

# Each file appears by a rename, so first runs may race, and a running browser misses nothing.
fill() {
  new=$(mktemp -d "$1/unpacking.XXXXXX") || return
  trap 'rm -rf "$new"' EXIT
  trap 'exit 1' HUP INT TERM
  if ! has_runtime "$1"; then
    touch "$new/mulita" && chmod 700 "$new/mulita" && [ -x "$new/mulita" ] &&
      tail -c +@RUNTIME_START@ "$0" >"$new/mulita" && [ "$(wc -c <"$new/mulita")" -eq @RUNTIME_BYTES@ ] &&
      mkdir -p "$1/@RUNTIME@" && mv -f "$new/mulita" "$1/@RUNTIME@" &&
      touch "$1/@RUNTIME@/unpacked" || return
  fi
  tail -c +@PROGRAM_START@ "$0" | head -c @PROGRAM_BYTES@ | tar -xmf - -C "$new" || return
  for folder in @FOLDERS@; do
    mkdir -p "$1/@PROGRAM@/$folder" &&
      find "$new/$folder" -maxdepth 1 -type f -exec mv -ft "$1/@PROGRAM@/$folder" {} + || return
  done
  touch "$1/@PROGRAM@/unpacked"
}

do_without_cache() {
  echo "mulita: cannot unpack itself: the file is incomplete, or no cache folder has room for it." \
    "Set XDG_CACHE_HOME to a folder that you can write to and run programs from." >&2
  exit 1
}
