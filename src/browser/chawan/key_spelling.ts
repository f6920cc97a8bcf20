// Keys as Chawan's files spell them: "C-x RET" today, and "C-xC-m" or "M-[A" in 2024.
import type { Modifiers } from "../../dw/tree/events.ts";
import { type Chord, chordOf } from "../keys/chord.ts";
import type { KeySequence } from "../keys/keymap.ts";

interface Press extends Partial<Modifiers> {
  readonly key: string;
}

const NAMES: Readonly<Record<string, string>> = {
  SPC: "Space",
  TAB: "Tab",
  ESC: "Esc",
  RET: "Return",
  LF: "Return",
};
const OWN_NAMES =
  /^(Left|Right|Up|Down|PageUp|PageDown|Home|End|Insert|Delete|Backspace|F[1-9]\d?)$/;
/** What a terminal sends for these keys. A window tells the two apart, so both are bound. */
const CONTROL_CODES: Readonly<Record<string, string>> = {
  "m": "Return",
  "j": "Return",
  "i": "Tab",
  "h": "Backspace",
  "?": "Backspace",
  "[": "Esc",
};
/** What follows "M-" in an xterm's sequence: a number, the modifiers and a last character. */
const TERMINAL_SEQUENCE = /^(?:\[|O(?=[A-DFHP-S]))(\d*)(?:;(\d))?([A-DFHP-SZ~])/;
const TERMINAL_KEYS: Readonly<Record<string, string>> = {
  A: "Up",
  B: "Down",
  C: "Right",
  D: "Left",
  F: "End",
  H: "Home",
  P: "F1",
  Q: "F2",
  R: "F3",
  S: "F4",
  Z: "Tab",
  1: "Home",
  2: "Insert",
  3: "Delete",
  4: "End",
  5: "PageUp",
  6: "PageDown",
};

/** The sequences that `spelling` stands for; none if it is empty. */
export function readKeySpelling(spelling: string): KeySequence[] {
  const words = spelling === " "
    ? ["SPC"]
    : spelling.replace(/^ /, "SPC ").replace(/ $/, " SPC").split(" ");
  const presses = joinEscapes(words.flatMap((word) => [...pressesOf(word)]));
  if (presses.length === 0) return [];
  const sequences = [presses.map(chordFor), presses.map(asTerminalKey).map(chordFor)];
  return [...new Set(sequences.map((chords) => chords.join(" ")))];
}

function* pressesOf(word: string): Generator<Press> {
  while (word !== "") {
    const prefixes = word.match(/^([CMS]-(?!$))*/)![0];
    const held = {
      ctrl: prefixes.includes("C"),
      alt: prefixes.includes("M"),
      shift: prefixes.includes("S"),
    };
    word = word.slice(prefixes.length);
    if (Object.hasOwn(NAMES, word) || OWN_NAMES.test(word)) {
      return yield { ...held, key: NAMES[word] ?? word };
    }
    const terminal = held.alt ? readTerminalKey(word) : null;
    const [written, character] = word.match(/^\\?(.)/su)!;
    yield terminal?.press ?? { ...held, key: character };
    word = word.slice(terminal?.length ?? written.length);
  }
}

function readTerminalKey(text: string): { press: Press; length: number } | null {
  const [written, number, modifiers = "1", last] = text.match(TERMINAL_SEQUENCE) ?? [];
  const key = written && TERMINAL_KEYS[last === "~" ? number : last];
  if (!key) return null;
  const bits = Number(modifiers) - 1;
  const press = {
    key,
    shift: last === "Z" || (bits & 1) > 0,
    alt: (bits & 2) > 0,
    ctrl: (bits & 4) > 0,
  };
  return { press, length: written.length };
}

/** Esc and then a key is that key with Alt. */
function joinEscapes(presses: Press[]): Press[] {
  const at = presses.findIndex(({ key, alt }, index) =>
    key === "Esc" && !alt && index + 1 < presses.length
  );
  return at < 0
    ? presses
    : joinEscapes(presses.toSpliced(at, 2, { ...presses[at + 1], alt: true }));
}

function asTerminalKey(press: Press): Press {
  const key = press.ctrl && CONTROL_CODES[press.key.toLowerCase()];
  return key ? { ...press, key, ctrl: false } : press;
}

function chordFor({ key, ...held }: Press): Chord {
  if (!/^\p{L}$/u.test(key)) return chordOf(key, held);
  const letter = held.shift ? key.toUpperCase() : held.ctrl ? key.toLowerCase() : key;
  return chordOf(letter, { ...held, shift: false });
}
