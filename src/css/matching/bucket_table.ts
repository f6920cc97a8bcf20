import { HTML_NAMESPACE, type StyleElement } from "../element.ts";
import type { Compound } from "../selectors/selector.ts";
import { asciiLower } from "../syntax/text.ts";
import { type BucketVisitor, ValueBuckets } from "./value_buckets.ts";

/** Up to this many, it is cheaper to try a repeated class's rules again than to look for repeats. */
const FEW_BUCKETS = 16;

export type Buckets<Item> = Map<string, Item[]>;

/** Where to file an item: in each of these buckets. */
export type Place<Item> = readonly (readonly [Buckets<Item>, string])[];

/** The items in the fullest bucket of a place. */
export function largestBucketSize<Item>(place: Place<Item> | null): number {
  if (!place) return Infinity;
  let size = 0;
  for (let i = 0; i < place.length; i++) {
    size = Math.max(size, place[i][0].get(place[i][1])?.length ?? 0);
  }
  return size;
}

export function emptier<Item>(a: Place<Item> | null, b: Place<Item> | null): Place<Item> | null {
  return !a || largestBucketSize(b) < largestBucketSize(a) ? b : a;
}

export function file<Item>(item: Item, place: Place<Item>): void {
  for (const [buckets, name] of place) {
    const bucket = buckets.get(name);
    if (!bucket) buckets.set(name, [item]);
    else if (bucket[bucket.length - 1] !== item) bucket.push(item);
  }
}

/** Items by an id, class, attribute or tag that an element must have to concern them. */
export class BucketTable<Item> {
  readonly #byId: Buckets<Item> = new Map();
  readonly #byClass: Buckets<Item> = new Map();
  readonly #byAttribute = new Map<string, ValueBuckets<Item>>();
  readonly #byTag: Buckets<Item> = new Map();

  constructor(private readonly ignoresNameCase: boolean) {}

  /**
   * A place that every element matching `compound` leads to: the first with fewer than `limit`
   * items, or else the emptiest. Null if there is no telling.
   */
  placeFor(compound: Compound, limit: number): Place<Item> | null {
    const { id, classes, readAttributes, lowerTag, arguments: all } = compound;
    let best: Place<Item> | null = id === null ? null : [[this.#byId, this.#name(id)]];
    for (let i = (classes?.length ?? 0) - 1; i >= 0 && largestBucketSize(best) >= limit; i--) {
      best = emptier(best, [[this.#byClass, this.#name(classes![i])]]);
    }
    for (
      let i = 0;
      readAttributes && i < readAttributes.length && largestBucketSize(best) >= limit;
      i++
    ) {
      const { name, text } = readAttributes[i];
      let buckets = this.#byAttribute.get(name);
      if (!buckets) this.#byAttribute.set(name, buckets = new ValueBuckets());
      best = emptier(best, [[buckets, buckets.rarestPiece(text)]]);
    }
    if (lowerTag !== null) best ??= [[this.#byTag, lowerTag]];
    for (let i = 0; all && i < all.length && largestBucketSize(best) >= limit; i++) {
      if (all[i].kind !== "is") continue;
      const places = all[i].selectors.map(({ subject }) => this.placeFor(subject, limit));
      if (places.every((place) => place !== null)) best = emptier(best, places.flat());
    }
    return best;
  }

  #name(name: string): string {
    return this.ignoresNameCase ? asciiLower(name) : name;
  }

  /** The buckets of the element's tag, id and classes. An item may be in several. */
  namedBuckets({ localName, namespace, id, classes }: StyleElement): (readonly Item[])[] {
    const buckets = [
      this.#byTag.get(namespace === HTML_NAMESPACE ? localName : asciiLower(localName)),
      id === "" ? undefined : this.#byId.get(this.#name(id)),
    ];
    for (const name of classes) buckets.push(this.#byClass.get(this.#name(name)));
    const found = buckets.filter((bucket) => bucket !== undefined);
    return found.length > FEW_BUCKETS ? [...new Set(found)] : found;
  }

  visitAttributes({ namespace, attrs }: StyleElement, visitor: BucketVisitor<Item>): void {
    for (let i = 0; i < attrs.length; i++) {
      const { name, value } = attrs[i];
      this.#byAttribute.get(namespace === HTML_NAMESPACE ? name : asciiLower(name))
        ?.visit(value, visitor);
    }
  }
}
