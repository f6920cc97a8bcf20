// What the user has typed into a page, as its saved state has it. A control's key there is a
// number, "sensitive" if the page says so, its type and its name. Passwords are never in it.
import type { DocumentState } from "../../html/mod.ts";

const TEXT_KEY = /^\d+ (sensitive )?(textarea|text|search|email|url|tel|number) /;
const UNSTORABLE_KEY = /^\d+ (sensitive|password|file|hidden) /;

/** Of the fields that were changed, in the page and its frames. */
export function textsIn(state: DocumentState | undefined): string[] {
  if (!state) return [];
  const own = [...state.controls].flatMap(([key, values]) => TEXT_KEY.test(key) ? values : []);
  const framed = [...state.frames.values()].flatMap((frame) => textsIn(frame.state));
  return [...own.filter((text) => text.trim() !== ""), ...framed];
}

/** The page's own controls that may reach the disk, if the user asks for that. */
export function storableControls(state: DocumentState): Record<string, readonly string[]> {
  return Object.fromEntries([...state.controls].filter(([key]) => !UNSTORABLE_KEY.test(key)));
}
