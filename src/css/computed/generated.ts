// The types of computed values that matter only while boxes are being made.
import type { StyleImage } from "../../dw/style/values.ts";

export type PseudoElement =
  | "before"
  | "after"
  | "marker"
  | "before::marker"
  | "after::marker"
  | "first-line"
  | "first-letter"
  | "placeholder"
  | "selection"
  | "details-content"
  | "file-selector-button"
  | "slider-track"
  | "slider-thumb"
  | `${"progress" | "meter"}-bar`
  | `${"progress" | "optimum" | "suboptimum" | "even-less-good"}-value`
  | "backdrop";

export type QuoteKeyword = "open-quote" | "close-quote" | "no-open-quote" | "no-close-quote";

export type ContentItem =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "image"; readonly image: StyleImage }
  | { readonly kind: QuoteKeyword }
  | {
    readonly kind: "counter";
    readonly name: string;
    /** A counter style's name, for `StyleEngine.counterText`. */
    readonly style: string;
    /** Null for `counter()`, which shows the innermost counter only. */
    readonly separator: string | null;
  };

/** `attr()` has been replaced by its text. */
export type Content = "normal" | "none" | readonly ContentItem[];

export interface CounterChange {
  readonly name: string;
  readonly value: number;
}

export type QuotePair = readonly [open: string, close: string];

/** A counter style's name, "none", or a literal marker. */
export type ListStyleType = string | { readonly text: string };
