// What `keymap=firefox` changes in the default keys.
import type { Chord } from "./chord.ts";
import type { Keymap } from "./keymap.ts";

/** A stray press of one of these would leave the page. */
const UNBOUND: readonly Chord[] = ["Backspace", "Shift+Backspace", ",", ".", "Ctrl+S"];

const BOUND: Readonly<Record<string, readonly Chord[]>> = {
  "save": ["Ctrl+s"],
  "history": ["Ctrl+h", "Ctrl+H"],
  "dismiss": ["Esc"],
  "home": ["Alt+Home"],
  "goto": ["Alt+d", "F6"],
  "dark-mode": ["Alt+D"],
  "websearch": ["Ctrl+k", "Ctrl+e"],
  "find": ["/"],
  "back": ["Ctrl+["],
  "forward": ["Ctrl+]"],
  "reload": ["Ctrl+R", "Ctrl+F5"],
  "close-tab": ["Ctrl+F4"],
  "last-tab": ["Alt+9"],
  "bookmarks": ["Ctrl+O"],
  "downloads": ["Ctrl+Y"],
  "reader-mode": ["Ctrl+Alt+r"],
  "site-info": ["Ctrl+i"],
  "private-window": ["Ctrl+P"],
  "clear-everything": ["Ctrl+Shift+Delete"],
};

export function bindFirefoxKeys(keymap: Keymap): void {
  for (const chord of UNBOUND) keymap.unbind(chord);
  for (const [command, chords] of Object.entries(BOUND)) {
    for (const chord of chords) keymap.bind(chord, command);
  }
}
