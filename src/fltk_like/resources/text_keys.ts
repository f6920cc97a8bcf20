import type { KeyInput } from "../../dw/tree/events.ts";

export type Motion =
  | "left"
  | "right"
  | "word-left"
  | "word-right"
  | "row-start"
  | "row-end"
  | "start"
  | "end"
  | "up"
  | "down"
  | "page-up"
  | "page-down";

export type EditCommand =
  | "select-all"
  | "copy"
  | "cut"
  | "paste"
  | "undo"
  | "redo"
  | "erase-back"
  | "erase-forward"
  | "erase-word-back"
  | "erase-word-forward";

/** With Shift, each extends the selection. */
const MOTIONS: Record<string, Motion | undefined> = {
  "Left": "left",
  "Right": "right",
  "Ctrl+Left": "word-left",
  "Ctrl+Right": "word-right",
  "Home": "row-start",
  "End": "row-end",
  "Ctrl+Home": "start",
  "Ctrl+End": "end",
  "Up": "up",
  "Down": "down",
  "PageUp": "page-up",
  "PageDown": "page-down",
};

const COMMANDS: Record<string, EditCommand | undefined> = {
  "Ctrl+a": "select-all",
  "Ctrl+c": "copy",
  "Ctrl+Insert": "copy",
  "Ctrl+x": "cut",
  "Shift+Delete": "cut",
  "Ctrl+v": "paste",
  "Shift+Ctrl+v": "paste",
  "Shift+Insert": "paste",
  "Ctrl+z": "undo",
  "Shift+Ctrl+z": "redo",
  "Ctrl+y": "redo",
  "Backspace": "erase-back",
  "Shift+Backspace": "erase-back",
  "Delete": "erase-forward",
  "Ctrl+Backspace": "erase-word-back",
  "Ctrl+Delete": "erase-word-forward",
};

const chordOf = ({ key, ctrl, alt, meta }: KeyInput): string =>
  alt || meta ? "" : ctrl ? `Ctrl+${key}` : key;

export const motionOf = (event: KeyInput): Motion | undefined => MOTIONS[chordOf(event)];

export const commandOf = (event: KeyInput): EditCommand | undefined =>
  COMMANDS[(event.shift ? "Shift+" : "") + chordOf(event)];
