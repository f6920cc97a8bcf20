import type { Rect, Size } from "../../lout/geometry.ts";
import type { Signal } from "../../lout/signal.ts";
import type { Canvas, PictureOptions } from "./canvas.ts";

/** Natural dimensions in CSS pixels. A vector image may lack any of them. */
export interface NaturalSize {
  readonly width: number | null;
  readonly height: number | null;
  /** Width over height. */
  readonly ratio: number | null;
}

export const NO_NATURAL_SIZE: NaturalSize = { width: null, height: null, ratio: null };

export interface ImageOptions extends PictureOptions {
  /** The size of the whole picture in CSS pixels, where that is not `target`'s. */
  readonly viewport?: Size;
}

/** A picture that may still be arriving. */
export interface ImageSource {
  /** "deferred" waits for the user to ask for it. */
  readonly state: "deferred" | "loading" | "ready" | "broken";
  /** Null until known. */
  readonly size: NaturalSize | null;
  /** The same picture without the turn that its metadata asks for, if it asks for one. */
  readonly asStored?: ImageSource | null;
  /** `sizeChanged` is also true when the state changed. */
  readonly changed: Signal<[sizeChanged: boolean]>;
  /** Its place is being painted, though there may be nothing to draw yet. */
  noteInView?(): void;
  /** Draws what there is of the picture, stretched over `target`. */
  draw(canvas: Canvas, target: Rect, options?: ImageOptions): void;
  /** It will not be drawn again. */
  dispose?(): void;
}
