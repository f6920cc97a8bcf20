import type { Warning } from "../../config/mod.ts";

/** Ends the warning about an option that is right for Chawan, and does nothing here. */
export const NO_MEANING = "has no meaning in Mulita";

export function isAboutUnusedOption({ message }: Warning): boolean {
  return message.endsWith(NO_MEANING);
}
