import type { Rect } from "../../lout/geometry.ts";

export interface Modifiers {
  readonly shift: boolean;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly meta: boolean;
}

export const NO_MODIFIERS: Modifiers = { shift: false, ctrl: false, alt: false, meta: false };

export type Button = "left" | "middle" | "right";

/** (x, y) is in the coordinates of whoever receives the event. */
export interface PointerInput extends Modifiers {
  readonly x: number;
  readonly y: number;
  /** For a move: the button that is held, or "left". */
  readonly button: Button;
  /** 2 for a double click, and so on. */
  readonly clicks: number;
  readonly isTouch: boolean;
}

/** Deltas count notches, perhaps in fractions. Positive is down and right. */
export interface WheelInput extends Modifiers {
  readonly x: number;
  readonly y: number;
  readonly deltaX: number;
  readonly deltaY: number;
}

export interface KeyInput extends Modifiers {
  /**
   * The key's own character without Shift ("g", "=", "ñ"), or its name as keysrc spells it
   * ("Return", "Esc", "Space", "PageDown", "F1", "Back"). Empty for text from an input method.
   */
  readonly key: string;
  /** What the press types ("G", "+", "é", " "), if anything. It may be set with Ctrl or Alt too. */
  readonly text: string;
  /** What it would type on a US keyboard, where the layout lacks Latin letters or such a digit. */
  readonly latin?: string;
}

/** Whether the press is meant as text, and not as a shortcut. */
export const isTyping = (event: KeyInput): boolean =>
  event.text !== "" && !event.ctrl && !event.alt && !event.meta;

export const movedBy = <Event extends { readonly x: number; readonly y: number }>(
  event: Event,
  dx: number,
  dy: number,
): Event => ({ ...event, x: event.x + dx, y: event.y + dy });

/** The clipboard, or the primary selection that the middle button pastes. */
export type ClipboardName = "clipboard" | "primary";

/** What is copied beside a text, or in place of an empty one: bytes, by their media type. */
export type ClipboardForms = Readonly<Record<string, Uint8Array<ArrayBuffer>>>;

export interface MenuItem {
  readonly label: string;
  /** Shown at the right, as in "Ctrl+T". */
  readonly shortcut?: string;
  readonly enabled?: boolean;
  /** Shows a tick, or a dot where `isRadio` is set. */
  readonly checked?: boolean;
  readonly isRadio?: boolean;
  /** A title over the items that follow. It cannot be chosen. */
  readonly isHeading?: boolean;
  /** Levels of indentation. */
  readonly indent?: number;
  readonly submenu?: readonly MenuEntry[];
  /** Runs after the menu has closed. */
  readonly action?: (how: { readonly button: Button; readonly shift: boolean }) => void;
}

export type MenuEntry = MenuItem | "separator";

/** What a window does for the things that take input inside it. Rectangles are the caller's. */
export interface Shell {
  /** Takes a keyword of the CSS `cursor` property. */
  setCursor(cursor: string): void;
  /** Shows `text` at the pointer after a pause. */
  setTooltip(text: string | null): void;
  readClipboard(name: ClipboardName): string;
  writeClipboard(name: ClipboardName, text: string): void;
  /** Opens a menu below `anchor`, with the entry at index `current` highlighted. */
  showMenu(entries: readonly MenuEntry[], anchor: Rect, current?: number): void;
  /** Tells an input method where text is being typed; null when keys are not text. */
  setTextCaret(caret: Rect | null): void;
}

/** `shell` for a caller whose rectangles `map` turns into those of the shell. */
export function mappedShell(shell: Shell, map: (rect: Rect) => Rect): Shell {
  return {
    setCursor: (cursor) => shell.setCursor(cursor),
    setTooltip: (text) => shell.setTooltip(text),
    readClipboard: (name) => shell.readClipboard(name),
    writeClipboard: (name, text) => shell.writeClipboard(name, text),
    showMenu: (entries, anchor, current) => shell.showMenu(entries, map(anchor), current),
    setTextCaret: (caret) => shell.setTextCaret(caret && map(caret)),
  };
}
