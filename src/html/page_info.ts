// What a document tells its host about itself.
import type { ImageSource } from "../dw/graphics/image_source.ts";
import type { Box } from "../dw/tree/box.ts";
import type { Rect } from "../lout/geometry.ts";

/** One entry of `--dump boxes`. */
export interface ElementBox {
  readonly tag: string;
  readonly id?: string;
  readonly box: readonly [x: number, y: number, width: number, height: number] | null;
}

export interface Heading {
  readonly level: number;
  readonly text: string;
  readonly box: Box;
}

/** Something that can be clicked or focused. */
export interface Interactive {
  readonly kind: "link" | "field" | "button" | "frame";
  /** For a link. */
  readonly url: string | null;
  readonly box: Box;
  /** Around its first part, on the canvas. */
  readonly rect: Rect;
  focus(): void;
  /** Does what a click would. */
  activate(): void;
}

/** What a context menu can offer for a box. */
export interface BoxContext {
  readonly linkUrl: string | null;
  readonly tooltip: string | null;
  readonly image: {
    readonly url: string;
    readonly isDeferred: boolean;
    /** What is drawn. */
    readonly source?: ImageSource;
    load(): void;
  } | null;
  readonly form: {
    submit(): void;
    reset(): void;
    /** Shows hidden inputs as read-only fields, or hides them again. */
    showsHidden: boolean;
  } | null;
}

export interface PageError {
  readonly line: number;
  readonly message: string;
  readonly hint: string;
}

/** What the user changed on a page: fields, open `<details>`, where frames went. */
export interface DocumentState {
  readonly controls: ReadonlyMap<string, readonly string[]>;
  readonly frames: ReadonlyMap<number, FrameState>;
  readonly scroll: { readonly x: number; readonly y: number };
}

export interface FrameState {
  readonly url: string;
  /** The page that led there. */
  readonly initiator: string;
  readonly state: DocumentState;
}

/** The main text of a page. */
export interface Article {
  readonly title: string;
  readonly byline: string;
  /** With absolute URLs. */
  readonly html: string;
  /** The page's Content-Security-Policy, which holds for its article too. */
  readonly policy: string;
}
