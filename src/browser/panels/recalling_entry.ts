import type { Platform } from "../../dw/tree/platform.ts";
import { Entry, type EntryOptions } from "../../fltk_like/controls/entry.ts";
import { clamp } from "../../lout/geometry.ts";

const LINES_KEPT = 100;
const linesByPurpose = new Map<string, string[]>();

export function forgetRecalledLines(): void {
  for (const lines of linesByPurpose.values()) lines.length = 0;
}

/** An entry that can bring back the lines entered for the same purpose in this run. */
export class RecallingEntry extends Entry {
  private readonly lines: string[];
  /** How many lines back the text is; at 0 it is `draft`. */
  private depth = 0;
  private draft = "";

  constructor(platform: Platform, purpose: string, options: EntryOptions) {
    super(platform, options);
    this.lines = linesByPurpose.get(purpose) ?? [];
    linesByPurpose.set(purpose, this.lines);
    this.activated.connect(() => this.remember());
    this.blurred.connect(() => this.depth = 0);
    this.keyFilter.connect(({ key }) =>
      (key === "Up" || key === "Down") && this.recall(key === "Up" ? -1 : 1)
    );
  }

  /** False if there is no line that way. */
  recall(direction: 1 | -1): boolean {
    const depth = clamp(this.depth - direction, 0, this.lines.length);
    if (depth === this.depth) return false;
    if (this.depth === 0) this.draft = this.text;
    this.depth = depth;
    this.text = depth === 0 ? this.draft : this.lines.at(-depth)!;
    return true;
  }

  private remember(): void {
    const { lines, text } = this;
    if (text !== "" && text !== lines.at(-1)) lines.push(text);
    if (lines.length > LINES_KEPT) lines.shift();
    this.depth = 0;
  }
}
