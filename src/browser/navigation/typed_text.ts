// What the user has typed into a page, as its saved state has it.
import type { DocumentState } from "../../html/mod.ts";

/** A control's key is a number, its type and its name. Only changed fields have one. */
const TEXT_KEY = /^\d+ (textarea|text|search|email|url|tel|number) /;
const PASSWORD_KEY = /^\d+ password /;

export function textsIn(state: DocumentState | undefined): string[] {
  return valuesIn(state, TEXT_KEY);
}

export function passwordsIn(state: DocumentState | undefined): string[] {
  return valuesIn(state, PASSWORD_KEY);
}

function valuesIn(state: DocumentState | undefined, key: RegExp): string[] {
  if (!state) return [];
  const own = [...state.controls].flatMap(([name, values]) => key.test(name) ? values : []);
  const framed = [...state.frames.values()].flatMap((frame) => valuesIn(frame.state, key));
  return [...own.filter((text) => text.trim() !== ""), ...framed];
}
