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

# Sets a variable for Deno alone: src/config/user_environment.ts puts the user's value back.
borrow() {
  eval "export MULITA_BORROWED_$1=\"\${$1+=\$$1}\""
  export "$1=$2"
}

# A variable of this script's would replace an exported one of the user's, hence the long name.
run_from() {
  { [ -O "$1" ] && is_unpacked "$1"; } || unpack "$1" || return
  mulita_parts=$1
  shift
  borrow DENO_DIR "$mulita_parts/@PROGRAM@/code-cache"
  borrow DENO_NO_UPDATE_CHECK 1
  borrow DENO_NO_PACKAGE_JSON 1
  # Or, where Node.js is missing, Deno would put itself on PATH as "node".
  borrow DENO_DISABLE_NODE_SHIM 1
  exec "$mulita_parts/@RUNTIME@/mulita" run @FLAGS@ "$mulita_parts/@PROGRAM@/main.js" "$@"
}

case ${XDG_CACHE_HOME:-} in
  /*) run_from "$XDG_CACHE_HOME/mulita" "$@" ;;
  *) [ -z "${HOME:-}" ] || run_from "$HOME/.cache/mulita" "$@" ;;
esac
[ -z "${XDG_RUNTIME_DIR:-}" ] || run_from "$XDG_RUNTIME_DIR/mulita" "$@"
mulita_parts=${TMPDIR:-/tmp}/mulita-$(id -u)
[ -L "$mulita_parts" ] || run_from "$mulita_parts" "$@"
echo "mulita: cannot unpack itself: the file is incomplete, or no cache folder has room for it." \
  "Set XDG_CACHE_HOME to a folder that you can write to and run programs from." >&2
exit 1
