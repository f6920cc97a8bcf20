// A chord is one key with its modifiers, spelt in one way only: "Ctrl+Shift+Tab", "Alt+f", "G".
import type { KeyInput, Modifiers } from "../../dw/tree/events.ts";
import { keyOfKeysym, NAMED_KEYS } from "../../fltk_like/key_names.ts";

export type Chord = string;

export function chordOf(key: string, held: Partial<Modifiers> = {}): Chord {
  return (held.ctrl ? "Ctrl+" : "") + (held.alt ? "Alt+" : "") + (held.meta ? "Meta+" : "") +
    (held.shift ? "Shift+" : "") + key;
}

/** What a press may be bound as, the closest first: Shift+G is "G", and then "Shift+g". */
export function chordsOf(event: KeyInput): Chord[] {
  const own = chordsInLayout(event);
  return event.latin ? [...own, chordOf(event.latin, { ...event, shift: false })] : own;
}

function chordsInLayout(event: KeyInput): Chord[] {
  const own = chordOf(event.key, event);
  // With Ctrl held, a press types nothing.
  const text = event.text || (event.shift ? event.key.toUpperCase() : "");
  if (text === event.key || !/^\S$/u.test(text)) return [own];
  const typed = chordOf(text, { ...event, shift: false });
  // Caps Lock must not turn Ctrl+T into Ctrl+Shift+T.
  return (event.ctrl || event.alt) && !event.shift ? [own, typed] : [typed, own];
}

/** The key for one character, a name in any case or a hexadecimal keysym; else null. */
export function keyNamed(name: string): string | null {
  if (/^.$/u.test(name)) return name === " " ? "Space" : name;
  if (/^0x[\da-f]+$/i.test(name)) return keyOfKeysym(Number(name));
  return NAMED_KEYS.find(([key]) => key.toLowerCase() === name.toLowerCase())?.[0] ?? null;
}

/** As menus show it: "Ctrl+T" for "Ctrl+t", and "Ctrl+Shift+T" for "Ctrl+T". */
export function describeKeys(sequence: string): string {
  return sequence.replace(
    /(?<=\w\+)\p{L}(?= |$)/gu,
    (letter) => letter === letter.toLowerCase() ? letter.toUpperCase() : `Shift+${letter}`,
  );
}
