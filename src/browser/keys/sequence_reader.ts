import { isTyping, type KeyInput } from "../../dw/tree/events.ts";
import { chordsOf, describeKeys } from "./chord.ts";
import type { Keymap } from "./keymap.ts";

const LARGEST_COUNT = 999_999_999;

export type KeyOutcome =
  /** `keys` is what was pressed, as the user would write it. */
  | {
    readonly kind: "command";
    readonly name: string;
    readonly keys: string;
    readonly count?: number;
  }
  /** The key belongs to a count or a sequence, or broke one off. */
  | { readonly kind: "taken" }
  | { readonly kind: "unbound" };

/** Gathers presses into a count and a sequence. */
export class SequenceReader {
  private count = 0;
  private sofar = "";

  constructor(private readonly keymap: Keymap, public readsCounts: boolean) {}

  /** What is half typed, for the status bar. */
  get pending(): string {
    return `${this.count || ""} ${describeKeys(this.sofar)}`.trim();
  }

  /** A command that is not `isEnabled` gives way to the longer sequences that start with its keys. */
  read(event: KeyInput, isEnabled: (name: string) => boolean = () => true): KeyOutcome {
    const { keymap, count, sofar } = this;
    const wasPending = this.pending !== "";
    const sequence = chordsOf(event).map((chord) => `${sofar} ${chord}`.trimStart())
      .find((each) => keymap.commandFor(each) !== undefined || keymap.continues(each));
    const isDigit = this.readsCounts && sofar === "" && isTyping(event) && /^\d$/.test(event.text);
    if (isDigit && (count > 0 || (!sequence && event.text !== "0"))) {
      this.count = Math.min(10 * count + Number(event.text), LARGEST_COUNT);
      return { kind: "taken" };
    }
    const name = sequence && keymap.commandFor(sequence);
    if (sequence && keymap.continues(sequence) && !(name && isEnabled(name))) {
      this.sofar = sequence;
      return { kind: "taken" };
    }
    this.reset();
    if (!sequence || !name || (wasPending && sequence === "Esc")) {
      return { kind: wasPending ? "taken" : "unbound" };
    }
    return { kind: "command", name, keys: describeKeys(sequence), count: count || undefined };
  }

  reset(): void {
    this.count = 0;
    this.sofar = "";
  }
}
