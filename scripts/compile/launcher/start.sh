
# Runs only after a cache folder has had to be filled. Another version may be running, or may
# have unpacked itself just now.
remove_old_versions() (
  for part in "$1"/program-* "$1"/deno-* "$1"/unpacking.*; do
    case ${part##*/} in @PROGRAM@ | @RUNTIME@) continue ;; esac
    [ -n "$(find "$part" -maxdepth 0 -mmin +60)" ] || continue
    printf '/%s/\n' "${part##*/}" | grep -qsFf - /proc/[0-9]*/cmdline || rm -rf "$part"
  done
) 2>/dev/null

# Sets a variable for Deno alone: src/config/user_environment.ts puts the user's value back.
borrow() {
  eval "export MULITA_BORROWED_$1=\"\${$1+=\$$1}\""
  export "$1=$2"
}

# Takes a cache folder, and then the user's arguments. A variable of this script's would replace
# an exported one of the user's, hence the long names.
run_with() {
  if ! { [ -O "$1" ] && is_ready "$1"; }; then
    (umask 077 && mkdir -p "$1" && [ -O "$1" ] && fill "$1") 2>/dev/null || return
    remove_old_versions "$1"
  fi
  mulita_cache=$1
  shift
  run "$@"
}

run() {
  borrow DENO_DIR "$mulita_cache/@PROGRAM@/code-cache"
  borrow DENO_NO_UPDATE_CHECK 1
  borrow DENO_NO_PACKAGE_JSON 1
  # Or, where Node.js is missing, Deno would put itself on PATH as "node".
  borrow DENO_DISABLE_NODE_SHIM 1
  # Deno cannot start in a folder that has been deleted.
  [ . -ef "${PWD:-}" ] || cd /
  mulita_parts=${mulita_parts:-$mulita_cache}
  exec "$mulita_parts/@RUNTIME@/mulita" run @FLAGS@ "$mulita_parts/@PROGRAM@/main.js" "$@"
}

case ${XDG_CACHE_HOME:-} in
  /*) run_with "$XDG_CACHE_HOME/mulita" "$@" ;;
  *) [ -z "${HOME:-}" ] || run_with "$HOME/.cache/mulita" "$@" ;;
esac
mulita_cache=${TMPDIR:-/tmp}/mulita-$(id -u)
[ -L "$mulita_cache" ] || run_with "$mulita_cache" "$@"
do_without_cache "$@"
