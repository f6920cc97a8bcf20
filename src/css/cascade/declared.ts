import { longhandNamed } from "../properties/registry.ts";
import type { ComputedStyle } from "./computed_style.ts";

/** Whether some rule sets the longhand, which then overrides an SVG attribute of that name. */
export function declares({ rules }: ComputedStyle, name: string): boolean {
  return !!rules?.cascades?.[""]?.winner(longhandNamed(name));
}
