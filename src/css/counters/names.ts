import type { Stream } from "../syntax/stream.ts";
import { eatCustomName } from "../values/value.ts";
import { PREDEFINED_STYLES } from "./predefined.ts";

/** Predefined names ignore case; an author's own do not (css-counter-styles-3 §3). */
export function counterStyleName(input: Stream): string | null {
  const lower = input.peekKeyword();
  const name = eatCustomName(input, "none");
  return name !== null && Object.hasOwn(PREDEFINED_STYLES, lower) ? lower : name;
}
