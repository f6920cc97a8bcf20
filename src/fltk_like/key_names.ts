/** A key that is no character: its name in keysrc, SDL's constant and its value, its X11 keysym. */
type NamedKey = readonly [name: string, constant: string, keycode: number, keysym: number];

const scancode = (code: number): number => code | 1 << 30;

export const NAMED_KEYS: readonly NamedKey[] = [
  ["Backspace", "SDLK_BACKSPACE", 8, 0xff08],
  ["Tab", "SDLK_TAB", 9, 0xff09],
  ["Return", "SDLK_RETURN", 13, 0xff0d],
  ["Return", "SDLK_KP_ENTER", scancode(88), 0xff8d],
  ["Esc", "SDLK_ESCAPE", 27, 0xff1b],
  ["Space", "SDLK_SPACE", 32, 0x20],
  ["Delete", "SDLK_DELETE", 127, 0xffff],
  ["Print", "SDLK_PRINTSCREEN", scancode(70), 0xff61],
  ["Pause", "SDLK_PAUSE", scancode(72), 0xff13],
  ["Insert", "SDLK_INSERT", scancode(73), 0xff63],
  ["Home", "SDLK_HOME", scancode(74), 0xff50],
  ["PageUp", "SDLK_PAGEUP", scancode(75), 0xff55],
  ["End", "SDLK_END", scancode(77), 0xff57],
  ["PageDown", "SDLK_PAGEDOWN", scancode(78), 0xff56],
  ["Right", "SDLK_RIGHT", scancode(79), 0xff53],
  ["Left", "SDLK_LEFT", scancode(80), 0xff51],
  ["Down", "SDLK_DOWN", scancode(81), 0xff54],
  ["Up", "SDLK_UP", scancode(82), 0xff52],
  ["Menu", "SDLK_APPLICATION", scancode(101), 0xff67],
  ["Menu", "SDLK_MENU", scancode(118), 0x1008ff65],
  ["VolumeMute", "SDLK_MUTE", scancode(127), 0x1008ff12],
  ["VolumeMute", "SDLK_AUDIOMUTE", scancode(262), 0x1008ff12],
  ["VolumeUp", "SDLK_VOLUMEUP", scancode(128), 0x1008ff13],
  ["VolumeDown", "SDLK_VOLUMEDOWN", scancode(129), 0x1008ff11],
  ["MediaNext", "SDLK_AUDIONEXT", scancode(258), 0x1008ff17],
  ["MediaPrev", "SDLK_AUDIOPREV", scancode(259), 0x1008ff16],
  ["MediaStop", "SDLK_AUDIOSTOP", scancode(260), 0x1008ff15],
  ["MediaPlay", "SDLK_AUDIOPLAY", scancode(261), 0x1008ff14],
  ["Mail", "SDLK_MAIL", scancode(265), 0x1008ff19],
  ["Search", "SDLK_AC_SEARCH", scancode(268), 0x1008ff1b],
  ["HomePage", "SDLK_AC_HOME", scancode(269), 0x1008ff18],
  ["Back", "SDLK_AC_BACK", scancode(270), 0x1008ff26],
  ["Forward", "SDLK_AC_FORWARD", scancode(271), 0x1008ff27],
  ["Stop", "SDLK_AC_STOP", scancode(272), 0x1008ff28],
  ["Refresh", "SDLK_AC_REFRESH", scancode(273), 0x1008ff29],
  ["Favorites", "SDLK_AC_BOOKMARKS", scancode(274), 0x1008ff30],
  ["Sleep", "SDLK_SLEEP", scancode(282), 0x1008ff2f],
  ...Array.from({ length: 24 }, (_, index): NamedKey => {
    const code = scancode(index < 12 ? 58 + index : 92 + index);
    return [`F${index + 1}`, `SDLK_F${index + 1}`, code, 0xffbe + index];
  }),
];

const UNICODE_KEYSYMS = 0x1000000;
const FIRST_KEYPAD_MOVE = 0xff95;
const KEYPAD_MOVES = "Home Left Up Right Down PageUp PageDown End 5 Insert Delete".split(" ");
/** Shift+Tab. */
const LEFT_TAB = 0xfe20;

/** The name of an X11 keysym, if it has one in keysrc. */
export function nameOfKeysym(keysym: number): string | undefined {
  if (keysym === LEFT_TAB) return "Tab";
  return NAMED_KEYS.find((key) => key[3] === keysym)?.[0] ??
    KEYPAD_MOVES[keysym - FIRST_KEYPAD_MOVE];
}

/** Shift_L to Hyper_R, and the keys that choose a level or a layout. */
export const isModifierKeysym = (keysym: number): boolean =>
  (keysym >= 0xffe1 && keysym <= 0xffee) || (keysym >= 0xfe01 && keysym <= 0xfe13);

/** The `KeyInput.key` of an X11 keysym, or null for a key that SDL does not report. */
export function keyOfKeysym(keysym: number): string | null {
  const name = nameOfKeysym(keysym);
  if (name) return name;
  if (keysym > 0x20 && keysym <= 0xff) return String.fromCodePoint(keysym);
  const codePoint = keysym - UNICODE_KEYSYMS;
  return codePoint > 0x20 && codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : null;
}
