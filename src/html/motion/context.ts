import type { ComputedStyle, StyleEngine } from "../../css/mod.ts";
import type { Layout } from "../../dw/layout.ts";
import type { Signal } from "../../lout/signal.ts";
import type { Element } from "../dom/node.ts";
import type { LimitReporter } from "../work/limit_reporter.ts";

/** What playing needs of a document. */
export interface MotionContext extends LimitReporter {
  readonly layout: Layout;
  readonly engine: StyleEngine;
  readonly renderer: {
    readonly starting: Signal;
    readonly rendered: Signal;
    readonly running: Promise<void> | null;
  };
  /** Brings the boxes up to date, without the page seeming to load meanwhile. */
  renderFrame(): void;
}

/** An element or pseudo-element that has just been styled. */
export interface Styling {
  readonly element: Element;
  /** The element itself, or the one that it belongs to. */
  readonly origin: Element;
  /** For a shape, the `<svg>` that it is styled with whenever that is drawn. It has no `computed`. */
  readonly drawing: Element | null;
  /** What it has shown until now. */
  readonly old: ComputedStyle | null;
  /** What it shows if nothing plays. */
  readonly resting: ComputedStyle;
  /** What its transitions start from, if any may. */
  readonly before: ComputedStyle | null;
}
