#!/bin/sh
# Mulita. This file unpacks itself once, into the cache folder, and then runs from there.

is_unpacked() {
  [ -x "$1/@RUNTIME@/mulita" ] && [ -f "$1/@PROGRAM@/main.js" ]
}

# Each part appears by one rename, so two first runs may race: the loser's copy is dropped.
unpack() (
  umask 077
  mkdir -p "$1" && [ -O "$1" ] && part=$(mktemp -d "$1/unpacking.XXXXXX") || exit
  trap 'rm -rf "$part"' EXIT
  trap 'exit 1' HUP INT TERM
  mkdir -p "$1/@RUNTIME@" "$part/program" || exit
  if [ ! -x "$1/@RUNTIME@/mulita" ]; then
    tail -c +@RUNTIME_START@ "$0" >"$part/mulita" && [ "$(wc -c <"$part/mulita")" -eq @RUNTIME_BYTES@ ] &&
      chmod 700 "$part/mulita" && mv -f "$part/mulita" "$1/@RUNTIME@/mulita" || exit
  fi
  tail -c +@PROGRAM_START@ "$0" | head -c @PROGRAM_BYTES@ | tar -xf - -C "$part/program" || exit
  mv -T "$part/program" "$1/@PROGRAM@"
  is_unpacked "$1"
) 2>/dev/null

run_from() {
  folder=$1
  shift
  if { [ -O "$folder" ] && is_unpacked "$folder"; } || unpack "$folder"; then
    DENO_DIR=$folder/@PROGRAM@/code-cache DENO_NO_UPDATE_CHECK=1 DENO_NO_PACKAGE_JSON=1 \
      exec "$folder/@RUNTIME@/mulita" run @FLAGS@ "$folder/@PROGRAM@/main.js" "$@"
  fi
}

case ${XDG_CACHE_HOME:-} in
  /*) run_from "$XDG_CACHE_HOME/mulita" "$@" ;;
  *) [ -z "${HOME:-}" ] || run_from "$HOME/.cache/mulita" "$@" ;;
esac
[ -z "${XDG_RUNTIME_DIR:-}" ] || run_from "$XDG_RUNTIME_DIR/mulita" "$@"
shared=${TMPDIR:-/tmp}/mulita-$(id -u)
[ -L "$shared" ] || run_from "$shared" "$@"
echo "mulita: cannot unpack itself: the file is incomplete, or no cache folder has room for it." \
  "Set XDG_CACHE_HOME to a folder that you can write to and run programs from." >&2
exit 1
