#!/bin/sh
# Percent-decodes standard input, and leaves "+" alone. Written by Mulita for CGI scripts.
od -An -v -tu1 | LC_ALL=C awk '
  function digit(byte) { return byte ? index("0123456789abcdef", tolower(sprintf("%c", byte))) - 1 : -1 }
  { for (i = 1; i <= NF; i++) bytes[++count] = $i + 0 }
  END {
    if (bytes[count] == 10) count--
    for (i = 1; i <= count; i++) {
      byte = bytes[i]
      if (byte == 37 && i + 2 <= count && digit(bytes[i + 1]) >= 0 && digit(bytes[i + 2]) >= 0) {
        byte = 16 * digit(bytes[i + 1]) + digit(bytes[i + 2])
        i += 2
      }
      printf "%c", byte
    }
    print ""
  }'
