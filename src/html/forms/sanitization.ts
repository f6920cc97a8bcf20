// Each type of input's value sanitisation algorithm (HTML §4.10.5.1).
import type { StyleEngine } from "../../css/mod.ts";
import { stripSpaces } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { ORDERED_TYPES } from "./constraints.ts";
import { normalizedDateAndTime } from "./dates.ts";
import { withAsciiDomain } from "./email.ts";

/** Any colour of CSS as `#rrggbb`; null if `text` is none. */
export function sanitizedColor(text: string, engine: StyleEngine): string | null {
  const color = engine.evaluateColor(text);
  return color === null ? null : `#${(color >>> 8).toString(16).padStart(6, "0")}`;
}

/** What `text` comes to in a field of any other type; null if the type has no such value. */
export function sanitizedText(input: Element, type: string, text: string): string | null {
  const ordered = ORDERED_TYPES.get(type);
  if (ordered?.parse(text) === null) return null;
  if (type === "datetime-local") return normalizedDateAndTime(text);
  const line = text.replace(/[\r\n]/g, "");
  if (type !== "email") return type === "url" ? stripSpaces(line) : line;
  const addresses = input.has("multiple") ? line.split(",") : [line];
  return addresses.map(stripSpaces).map(withAsciiDomain).join();
}
