complete -c mulita -s g -l geometry -x -d 'Size and place of the window'
complete -c mulita -s f -l fullwindow -d 'Start with the panels hidden'
complete -c mulita -s l -l local -d 'Load nothing from the network'
complete -c mulita -l screenshot -r -d 'Save a picture, without a window'
complete -c mulita -l dump -x -a 'text boxes layout source' -d 'Print each page, without a window'
complete -c mulita -l remote -x -d 'Control a running browser' \
  -a 'ping pid help url title open reload ready wait status dump hdump load rawload cmd quit'
complete -c mulita -s h -l help -d 'Print the options'
complete -c mulita -s v -l version -d 'Print the version'
