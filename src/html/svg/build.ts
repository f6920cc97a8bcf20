// What the parts that turn SVG elements into a drawing share: where an element is, and the limits.
import type { ComputedStyle } from "../../css/mod.ts";
import type { GradientBrush, Path } from "../../dw/graphics/canvas.ts";
import type { ImageSource } from "../../dw/graphics/image_source.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Platform } from "../../dw/tree/platform.ts";
import type { Part, Picture, Steps } from "../../dw/vector/drawing.ts";
import type { Size } from "../../lout/geometry.ts";
import { describeLimit, type Limit, LIMITS } from "../../lout/limits.ts";
import { MemoryAccount, type MemoryBudget } from "../../lout/memory_budget.ts";
import { type Element, SVG } from "../dom/node.ts";
import { hrefOf } from "../navigation/links.ts";

/** Bytes of heap. */
const [PART_BYTES, STYLE_BYTES, SEGMENT_BYTES] = [500, 3000, 110];

/** A document that SVG elements are in: the page, or a file. */
export interface Scope {
  /** The style that the page's own rendering has given the element, if it has. */
  knownStyle(element: Element): ComputedStyle | null;
  styleOf(element: Element, parent: ComputedStyle | null): ComputedStyle;
  /** What `url`, written on `from`, names. Whatever it waits for is told to `build`. */
  locate(url: string, from: Element, build: Build): Steps<Located | null>;
  image(href: string): { readonly source: ImageSource; readonly image: Picture["image"] } | null;
  /** Absent where HTML cannot be shown. */
  foreignContent?(holder: Element, style: ComputedStyle, size: Size): Steps<Layout>;
}

export interface Located {
  readonly element: Element;
  readonly scope: Scope;
}

/** An element in one of the places where it is drawn. */
export interface Site extends Located {
  readonly style: ComputedStyle;
  /** What percentages refer to. */
  readonly viewport: Size;
  /** Within a clip path only geometry counts. */
  readonly isClip: boolean;
  /** The `<use>`, or the marked shape, whose paints `context-fill` and `context-stroke` are. */
  readonly context: Site | null;
}

export interface BuildHost {
  readonly platform: Platform;
  readonly budget: MemoryBudget;
  /** For what outlives a drawing: elements and parsed paths. */
  readonly memory: MemoryAccount;
  limitReached(limit: Limit): void;
}

export class PastLimit extends Error {
  constructor(readonly limit: Limit) {
    super(`it is past ${describeLimit(limit)}`);
  }
}

const charged = new WeakSet<object>();

/** The making of one drawing. */
export abstract class Build {
  /** What its parts take. The drawing's owner closes it. */
  readonly memory: MemoryAccount;
  /** The images and files that it shows, and those among them that had not arrived. */
  readonly sources = new Set<ImageSource>();
  readonly lacking = new Set<ImageSource>();
  /** Those of its `<foreignObject>`s. */
  readonly layouts = new Map<Element, Layout>();
  /** Makes an image a part of the drawing. */
  nested = (image: Picture["image"]): Picture["image"] => image;
  /** Puts an element's style of the moment in place of the one that it rests on. */
  moving = (_element: Element, style: ComputedStyle): ComputedStyle => style;
  /** Whether some reference named nothing, which the parser may yet bring. */
  hasMissed = false;
  hasBlending = false;
  hasFilters = false;
  /** Whether it has text, which may have asked for a web font. */
  hasText = false;
  /** The stops of each gradient, which many shapes may share. */
  readonly stops = new Map<Element, GradientBrush["stops"]>();
  private elementsLeft: number = LIMITS.svgElements.value;
  private readonly open = new Set<Element>();
  private readonly ownStyles = new Map<Element, ComputedStyle>();

  constructor(readonly host: BuildHost) {
    this.memory = new MemoryAccount(host.budget);
  }

  /** The element with its effects; null if it is not drawn. */
  abstract part(site: Site): Steps<Part | null>;
  /** Its children. Equal sites give the same part. */
  abstract content(site: Site): Steps<Part>;

  /** Counts that many elements, or things that take as much. */
  spend(count: number): void {
    if ((this.elementsLeft -= count) < 0) throw new PastLimit(LIMITS.svgElements);
    if (!this.memory.take(count * PART_BYTES)) throw new PastLimit(LIMITS.pageMemory);
  }

  use(source: ImageSource): void {
    this.sources.add(source);
    if (source.state === "loading") this.lacking.add(source);
  }

  /** Charges, once, for a path that is kept with its element. */
  keep(path: Path): void {
    this.charge(path, path.length * SEGMENT_BYTES);
  }

  keepElement(element: Element): void {
    this.charge(element, PART_BYTES);
  }

  /** `element` as a child of `outer`. */
  enter(element: Element, outer: Site): Site {
    const { scope, viewport, isClip, context } = outer;
    const style = this.styleOf({ element, scope }, outer.style);
    return { element, scope, style, viewport, isClip, context };
  }

  /** The SVG elements among its children. */
  *childrenOf(site: Site): Generator<Site, void> {
    for (let child = site.element.firstElement; child; child = child.nextElement) {
      if (child.namespace === SVG) yield this.enter(child, site);
      else this.spend(1);
    }
  }

  /** The element that `url` names, if it is one of `names`. It inherits from its own ancestors. */
  *resource(url: string | null | undefined, user: Site, ...names: string[]): Steps<Site | null> {
    const found = url ? yield* user.scope.locate(url.trim(), user.element, this) : null;
    if (found?.element.namespace !== SVG || !names.includes(found.element.localName)) return null;
    const style = this.ownStyle(found);
    return { ...found, style, viewport: user.viewport, isClip: false, context: null };
  }

  /** `first`, and those that it takes attributes and children from by `href`. */
  *templates(first: Site, ...names: string[]): Steps<Site[]> {
    const chain = [first];
    while (chain.length < LIMITS.svgDepth.value) {
      const last = chain[chain.length - 1];
      const next = yield* this.resource(hrefOf(last.element), last, ...names);
      if (!next || chain.some(({ element }) => element === next.element)) break;
      chain.push(next);
    }
    return chain;
  }

  /** Runs `work`, unless `element` is within itself. */
  *within<Result>(element: Element, work: Steps<Result>): Steps<Result | null> {
    if (this.open.has(element)) return null;
    if (this.open.size >= LIMITS.svgDepth.value) throw new PastLimit(LIMITS.svgDepth);
    this.open.add(element);
    const result = yield* work;
    this.open.delete(element);
    return result;
  }

  private styleOf({ element, scope }: Located, parent: ComputedStyle | null): ComputedStyle {
    this.spend(1);
    const style = this.moving(element, scope.styleOf(element, parent));
    this.charge(style, STYLE_BYTES, this.memory);
    return style;
  }

  private ownStyle(found: Located): ComputedStyle {
    const { element, element: { flatParent }, scope } = found;
    let style = scope.knownStyle(element) ?? this.ownStyles.get(element);
    if (style) return style;
    style = this.styleOf(found, flatParent && this.ownStyle({ element: flatParent, scope }));
    this.ownStyles.set(element, style);
    return style;
  }

  private charge(kept: object, bytes: number, account = this.host.memory): void {
    if (charged.has(kept)) return;
    if (!account.take(bytes)) throw new PastLimit(LIMITS.pageMemory);
    charged.add(kept);
  }
}

/** Each attribute from the first of `chain` that has it. */
export const inheritedAttributes = (chain: readonly Site[]): Pick<Element, "attribute"> => ({
  attribute: (name) => chain.find((it) => it.element.has(name))?.element.attribute(name) ?? null,
});
