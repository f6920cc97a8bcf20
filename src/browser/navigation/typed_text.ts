// What the user has typed into a page, as its saved state has it.
import type { DocumentState } from "../../html/mod.ts";

/** A control's key is a number, its type and its name. Only changed fields have one. */
const TEXT_KEY = /^\d+ (textarea|text|search|email|url|tel|number) /;

export function textsIn(state: DocumentState | undefined): string[] {
  if (!state) return [];
  const own = [...state.controls].flatMap(([name, values]) => TEXT_KEY.test(name) ? values : []);
  const framed = [...state.frames.values()].flatMap((frame) => textsIn(frame.state));
  return [...own.filter((text) => text.trim() !== ""), ...framed];
}
