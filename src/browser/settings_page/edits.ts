import type { OptionName } from "../../config/mod.ts";

export interface Refusal {
  readonly typed: string;
  /** Completes "expected …". */
  readonly expected: string;
}

/** What the settings page has to know of the forms that were sent from it. */
export class Edits {
  /** What is to have the keyboard when the page is next shown. */
  focus: OptionName | "search" | null = null;
  private readonly refusals = new Map<OptionName, Refusal>();
  private readonly counts = new Map<OptionName, number>();

  accept(name: OptionName): void {
    this.focus = name;
    this.refusals.delete(name);
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  refuse(name: OptionName, refusal: Refusal): void {
    this.focus = name;
    this.refusals.set(name, refusal);
  }

  refusalOf(name: OptionName): Refusal | undefined {
    return this.refusals.get(name);
  }

  /** For a new visit, as opposed to a reload. */
  startAfresh(focusesSearch: boolean): void {
    this.focus = focusesSearch ? "search" : null;
    this.refusals.clear();
  }

  /** A reload puts typed text back by its field's name, and must not once that text is dealt with. */
  fieldName(name: OptionName): string {
    return `value-${name}-${this.counts.get(name) ?? 0}`;
  }
}
