#!/bin/sh
# urlenc [-s] [SET]: percent-encodes standard input with a set of the URL Standard.
# With -s, a space becomes "+". Written by Mulita for CGI scripts.
query=' "#<>'
path=$query'?^`{}'
userinfo=$path'/:;=@[\]|'
component=$userinfo'$%&+,'
form=$component"!'()~"
set=$form plus=0
for argument; do
  case $argument in
    -s) plus=1 ;;
    control) set= ;;
    fragment) set=' "<>`' ;;
    query) set=$query ;;
    special-query) set=$query"'" ;;
    path) set=$path ;;
    userinfo) set=$userinfo ;;
    component) set=$component ;;
    form | application-x-www-form-urlencoded) set=$form ;;
    *)
      echo "usage: urlenc [-s] [control|fragment|query|special-query|path|userinfo|component|form]" >&2
      exit 1
      ;;
  esac
done
od -An -v -tu1 | SET=$set LC_ALL=C awk -v plus=$plus '
  { for (i = 1; i <= NF; i++) bytes[++count] = $i + 0 }
  END {
    if (bytes[count] == 10) count--
    for (i = 1; i <= count; i++) {
      byte = bytes[i]
      if (byte == 32 && plus) printf "+"
      else if (byte < 32 || byte > 126 || index(ENVIRON["SET"], sprintf("%c", byte))) printf "%%%02X", byte
      else printf "%c", byte
    }
    print ""
  }'
