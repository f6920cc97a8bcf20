#!/usr/bin/env bash
# nc HOST PORT [-m MESSAGE]: sends standard input to a TCP server and prints its answer, after
# MESSAGE. With a proxy, the browser makes the connection. Written by Mulita for CGI scripts.
words=() message=
while (($#)); do
  if [[ $1 == -m ]]; then message=$2 && shift; else words+=("$1"); fi
  shift
done
((${#words[@]} == 2)) || { echo "usage: nc HOST PORT [-m MESSAGE]" >&2 && exit 1; }
host=${words[0]#[} port=${words[1]}
host=${host%]}

fail() {
  printf 'Cha-Control: ConnectionError %s\n' "$*"
  exit 1
}

if [[ -n $MULITA_RELAY ]]; then
  read -r relay key <<<"$MULITA_RELAY"
  exec 3<>"/dev/tcp/127.0.0.1/$relay" || fail InternalError
  printf '%s %s %s\n' "$key" "$port" "$host" >&3
  read -r problem <&3 || fail ProxyInvalidResponse
  [[ -z $problem ]] || fail ProxyRefusedToConnect "$problem"
else
  exec 3<>"/dev/tcp/$host/$port" || fail ConnectionRefused "$host:$port"
fi
printf %s "$message"
cat <&0 >&3 &
cat <&3
kill $! 2>/dev/null
exit 0
