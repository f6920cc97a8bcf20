// Lines of filter lists, filed under numbers. It is used as it lies on disk, so that loading it
// takes no time for each rule.
import type { Steps } from "../../css/mod.ts";
import { concat } from "../../lout/concat.ts";
import { decodeUtf8, encodeUtf8 } from "../../net/bytes.ts";

export const Kind = {
  block: 1,
  /** Blocks in spite of exceptions. */
  important: 2,
  exception: 3,
  /** Exempts a whole document, from everything or from hiding. */
  exemption: 4,
  hideOnSite: 5,
  hideAnywhere: 6,
  unhide: 7,
} as const;
export type Kind = typeof Kind[keyof typeof Kind];

/** The token of the rules that must always be tried. */
export const NO_TOKEN = 0;

export interface FiledRule {
  readonly kind: Kind;
  readonly line: string;
  readonly tokens: readonly number[];
}

const NEWLINE = 10;
const NONE: readonly number[] = [];
const ENTRIES_PER_SLOT = 4;
const RULES_PER_STEP = 500;

/** FNV-1a. */
export function tokenOf(key: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), 0x1000193);
  return hash >>> 0;
}

/** Has the kind in its lowest bits, so that a look for one kind finds no other. */
const keyOf = (kind: Kind, token: number): number =>
  ((token << 3 ^ token >>> 26) & ~7 | kind) >>> 0;

export class RuleTable {
  private readonly slotCount: number;

  /**
   * `index` has the number of slots, then where in it each slot starts and the last one ends, then
   * the slots: pairs of a key and a place in `text`.
   */
  constructor(readonly index: Uint32Array, readonly text: Uint8Array) {
    this.slotCount = index[0];
  }

  static *of(rules: readonly FiledRule[]): Steps<RuleTable> {
    const entryCount = rules.reduce((sum, { tokens }) => sum + tokens.length, 0);
    const slotCount = Math.ceil(entryCount / ENTRIES_PER_SLOT) | 1;
    const index = new Uint32Array(2 + slotCount + 2 * entryCount);
    index[0] = slotCount;
    const bounds = index.subarray(1, 2 + slotCount);
    for (const [count, { kind, tokens }] of rules.entries()) {
      for (const token of tokens) bounds[keyOf(kind, token) % slotCount] += 2;
      if (count % RULES_PER_STEP === 0) yield;
    }
    // Each bound is its slot's end now, and moves to the start as the slot is filled.
    let end = 2 + slotCount;
    bounds.forEach((size, slot) => bounds[slot] = end += size);
    const lines: Uint8Array[] = [];
    let length = 0;
    for (const { kind, line, tokens } of rules) {
      for (const token of tokens) {
        const key = keyOf(kind, token);
        index.set([key, length], bounds[key % slotCount] -= 2);
      }
      const bytes = encodeUtf8(`${line}\n`);
      length += bytes.length;
      if (lines.push(bytes) % RULES_PER_STEP === 0) yield;
    }
    return new RuleTable(index, concat(lines));
  }

  /** Where the lines under the token are, and perhaps some others of the kind. */
  placesOf(kind: Kind, token: number): readonly number[] {
    const { index } = this;
    const key = keyOf(kind, token);
    const slot = 1 + key % this.slotCount;
    let places: number[] | undefined;
    for (let at = index[slot]; at < index[slot + 1]; at += 2) {
      if (index[at] === key) (places ??= []).push(index[at + 1]);
    }
    return places ?? NONE;
  }

  lineAt(place: number): string {
    return decodeUtf8(this.text.subarray(place, this.text.indexOf(NEWLINE, place)));
  }
}
