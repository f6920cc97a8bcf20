# Sourced by the other scripts: puts the pinned Deno first on PATH.
DENO_VERSION=2.9.6
DENO_HOME=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)/.tools/deno-$DENO_VERSION
export PATH=$DENO_HOME:$PATH
export DENO_NO_UPDATE_CHECK=1
export DENO_TLS_CA_STORE=${DENO_TLS_CA_STORE:-system}
