export const REMOTE_HELP = `Commands, for the current tab of the first window:
  ping          print "pong"
  pid           print the browser's process id
  help          print this list
  url           print the text of the location bar
  title         print the page's title; status 1 if it has none
  open URL      go there, as if it were typed in the location bar
  reload        reload the current tab of every window
  ready         status 0 if the page and its images have loaded, else 1
  wait [T]      wait until ready; status 1 after T seconds (default 60; 0 is no limit)
  status [TEXT] set or clear the status bar
  dump          print the page's source, in UTF-8
  hdump         print the page's response headers
  load          show standard input in place of the page's body
  rawload       the same, for a whole HTTP response
  cmd NAME [N]  run a named command (about:keys lists them), with N as its count
  quit          close the browser without asking
`;
