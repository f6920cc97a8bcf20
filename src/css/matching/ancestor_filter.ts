import { HTML_NAMESPACE, type StyleElement } from "../element.ts";
import { type Compound, crossingOf } from "../selectors/selector.ts";
import { asciiLower } from "../syntax/text.ts";

/** A few names reject nearly everything that more would. */
const MAX_NAMES = 4;

/**
 * Counts, among the ancestors of the element being styled, each tag, id and class that a selector
 * wants in an ancestor. It does a Bloom filter's job with no hashing and no false positives to speak of.
 */
export class AncestorFilter {
  readonly #slots = new Map<string, number>();
  readonly #counts: number[] = [];
  /** The slots that the ancestors counted in, with -1 before each ancestor's. */
  readonly #counted: number[] = [];
  /** How many of the ancestors are counted. Most elements are styled without the counts. */
  #countedDepth = 0;

  /** `ancestors` is the list that an `AncestorPath` keeps, outermost first. */
  constructor(
    readonly ignoresNameCase: boolean,
    private readonly ancestors: readonly StyleElement[],
  ) {}

  /** The slots that must all be counted for the selector that ends in `subject` to match. */
  slotsFor(subject: Compound): number[] {
    const names: string[] = [];
    this.#collectNames(subject, false, names);
    return names.slice(0, MAX_NAMES).map((name) => {
      if (!this.#slots.has(name)) this.#slots.set(name, this.#counts.push(0) - 1);
      return this.#slots.get(name)!;
    });
  }

  #collectNames(subject: Compound, isAncestor: boolean, names: string[]): void {
    for (
      let compound: Compound | null = subject;
      compound && names.length < MAX_NAMES;
      compound = compound.left
    ) {
      if (isAncestor) {
        if (compound.id !== null) names.push(this.#key(compound.id));
        if (compound.classes) names.push(this.#key(compound.classes[0]));
        if (compound.lowerTag !== null) names.push(compound.lowerTag);
      }
      compound.arguments?.forEach(({ kind, selectors }) => {
        if (kind === "is" && selectors.length === 1) {
          this.#collectNames(selectors[0].subject, isAncestor, names);
        }
      });
      if (crossingOf(compound)) return;
      isAncestor = compound.combinator === " " || compound.combinator === ">";
    }
  }

  #key(name: string): string {
    return this.ignoresNameCase ? asciiLower(name) : name;
  }

  mayMatch(slots: readonly number[]): boolean {
    if (slots.length === 0) return true;
    while (this.#countedDepth < this.ancestors.length) {
      this.#countNames(this.ancestors[this.#countedDepth++]);
    }
    for (let i = 0; i < slots.length; i++) if (this.#counts[slots[i]] === 0) return false;
    return true;
  }

  #countNames(element: StyleElement): void {
    const { localName, id, classes } = element;
    this.#counted.push(-1);
    this.#count(element.namespace === HTML_NAMESPACE ? localName : asciiLower(localName));
    if (id !== "") this.#count(this.#key(id));
    for (let i = 0; i < classes.length; i++) this.#count(this.#key(classes[i]));
  }

  #count(name: string): void {
    const slot = this.#slots.get(name);
    if (slot === undefined) return;
    this.#counts[slot]++;
    this.#counted.push(slot);
  }

  /** To be called when the list of ancestors has lost its last. */
  ancestorLeft(): void {
    if (this.#countedDepth <= this.ancestors.length) return;
    this.#countedDepth--;
    for (let slot = this.#counted.pop()!; slot >= 0; slot = this.#counted.pop()!) {
      this.#counts[slot]--;
    }
  }
}
