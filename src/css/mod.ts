// Style sheets -> selectors -> cascade -> Dw styles.
import type { Color } from "../dw/core/color.ts";
import type { ComputedStyle } from "./computed_style.ts";
import type { StyleElement } from "./element.ts";
import type { DocumentMode, Media, StyleHost } from "./environment.ts";
import type { PseudoElement, QuotePair } from "./generated_values.ts";

export type { ComputedStyle } from "./computed_style.ts";
export { type Attribute, type Hint, State, type StyleElement } from "./element.ts";
export * from "./environment.ts";
export type * from "./generated_values.ts";

export type Origin = "default" | "user" | "author";

export interface SheetOptions {
  /** The sheet's own URL, or the document's base URL for a `<style>` element. */
  readonly url: string;
  readonly quirks?: boolean;
  /** The encoding of whatever refers to the sheet. */
  readonly encoding?: string;
}

export interface FetchedSheet {
  /** After redirects. */
  readonly url: string;
  readonly bytes: Uint8Array;
  /** From the Content-Type header. */
  readonly charset: string | null;
}

/** Gives null for a failed load or a type other than CSS. */
export type FetchSheet = (url: string) => Promise<FetchedSheet | null>;

/** A parsed sheet. It knows no document, so documents can share it. */
export declare class StyleSheet {
  constructor(text: string, options: SheetOptions);
  static decode(fetched: FetchedSheet, options: Omit<SheetOptions, "url">): StyleSheet;
  readonly hasImports: boolean;
  loadImports(fetch: FetchSheet, host: Pick<StyleHost, "limitReached">): Promise<void>;
}

export interface SheetUse {
  readonly sheet: StyleSheet;
  readonly origin: Origin;
  /** The `media` attribute. */
  readonly media?: string;
  /** The `<style>` or `<link>` element, whose parent is the root of a bare `@scope`. */
  readonly owner?: StyleElement;
}

/** Styles one document. */
export declare class StyleEngine {
  constructor(host: StyleHost, media: Media);
  /** In cascade order. Every element must be styled again afterwards. */
  setSheets(sheets: readonly SheetUse[]): void;
  /** True if every element must be styled again. */
  setMedia(media: Media): boolean;
  /** Works in any order, and is quickest in document order. `parent` is null for the root. */
  styleOf(element: StyleElement, parent: ComputedStyle | null): ComputedStyle;
  /**
   * Null if no rule matches, or for ::before and ::after if they have no content. ::marker is never
   * null. `parent` is what it inherits from, if not `style`.
   */
  pseudoStyle(
    style: ComputedStyle,
    pseudo: PseudoElement,
    parent?: ComputedStyle,
  ): ComputedStyle | null;
  /** The same rules under another parent: for an element inside a ::first-line. */
  reparent(style: ComputedStyle, parent: ComputedStyle): ComputedStyle;
  /** The elements whose matching rules may differ now that these `State` bits have flipped. */
  affectedByState(element: StyleElement, states: number): Set<StyleElement>;
  affectedByAttribute(element: StyleElement, name: string): Set<StyleElement>;
  /** The elements, since the last call, whose style rested on an `unfinished` element's children. */
  takeProvisional(): Set<StyleElement>;
  /** After layout: the query containers whose descendants must be styled again. */
  takeResizedContainers(): StyleElement[];
  /** For a `media` attribute. */
  matchesMedia(query: string): boolean;
  /** The width that an `<img>`'s `sizes` attribute asks for. */
  sourceSize(sizes: string): number;
  counterText(value: number, counterStyle: string): string;
  /** With the style's prefix and suffix. */
  markerText(value: number, counterStyle: string): string;
  /** What lies behind the page, given the root element's style. */
  canvasColor(root: ComputedStyle): Color;
}

export declare function quotesOf(style: ComputedStyle): readonly QuotePair[];

/** The most that a change of style calls for; "box" means that boxes must be made anew. */
export declare function styleChange(
  from: ComputedStyle,
  to: ComputedStyle,
): "none" | "paint" | "layout" | "box";

/** Null if `selectors` is invalid. */
export declare function compileSelectors(
  selectors: string,
  mode: DocumentMode,
): ((element: StyleElement) => boolean) | null;

/** A CSS colour that depends on no element, such as "red" or "#123"; else null. */
export declare function parseColorText(text: string): Color | null;
