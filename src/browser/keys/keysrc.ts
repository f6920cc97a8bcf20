import type { TextFile } from "../../config/mod.ts";
import { unquote } from "../../config/text_file.ts";
import { type Chord, chordOf, keyNamed } from "./chord.ts";
import type { Keymap } from "./keymap.ts";

const BINDING = /^((?:<\w+>)*)(\S+?)\s*=\s*([^=]+)$/;

/** Applies lines such as `<ctrl>q = close-all`. `resolve` gives a command's proper name. */
export function applyKeysrc(
  keymap: Keymap,
  file: TextFile,
  resolve: (name: string) => string | undefined,
): void {
  for (const { number, text } of file.lines()) {
    const warn = (message: string): void => file.warn(number, message);
    const [, modifiers, key, written] = text.match(BINDING) ?? [];
    if (!written) {
      warn(`expected "key = action" or "<modifier>key = action", not "${text}"`);
      continue;
    }
    const chord = readChord(modifiers, key, warn);
    if (chord === null) continue;
    const action = unquote(written);
    const command = resolve(action);
    if (action.toLowerCase() === "nop") keymap.unbind(chord);
    else if (command) keymap.bind(chord, command);
    else warn(`unknown action "${action}"; about:keys lists them`);
  }
}

function readChord(modifiers: string, name: string, warn: (message: string) => void): Chord | null {
  const held = modifiers.toLowerCase().match(/\w+/g) ?? [] as string[];
  const unknown = held.find((modifier) => !/^(shift|ctrl|alt|meta)$/.test(modifier));
  const key = keyNamed(name);
  if (unknown) warn(`unknown modifier <${unknown}>: use <shift>, <ctrl>, <alt> or <meta>`);
  else if (key === null) warn(`unknown key "${name}"`);
  if (unknown || key === null) return null;
  const flags = Object.fromEntries(held.map((modifier) => [modifier, true]));
  // A shifted letter is its capital.
  return flags.shift && /^\p{L}$/u.test(key)
    ? chordOf(key.toUpperCase(), { ...flags, shift: false })
    : chordOf(key, flags);
}
