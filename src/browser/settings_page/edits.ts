import type { OptionName } from "../../config/mod.ts";

export type Edit =
  & { readonly name: OptionName }
  & (
    | { readonly outcome: "saved" | "reset" }
    | { readonly outcome: "refused"; readonly typed: string; readonly expected: string }
  );

/** What the settings page has to know of the forms that were sent from it. */
export class Edits {
  /** Until the page has shown it. */
  latest: Edit | null = null;
  private readonly counts = new Map<OptionName, number>();

  accept(name: OptionName, outcome: "saved" | "reset"): void {
    this.latest = { name, outcome };
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  /** A reload puts typed text back by its field's name, and must not once that text is dealt with. */
  fieldName(name: OptionName): string {
    return `value-${name}-${this.counts.get(name) ?? 0}`;
  }
}
