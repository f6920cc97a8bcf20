import type { Rect, Size } from "../../lout/geometry.ts";
import type { Signal } from "../../lout/signal.ts";
import type { Canvas, PictureOptions } from "./canvas.ts";
import type { Imgbuf } from "./imgbuf.ts";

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
  /** The text of an SVG file that has arrived, for an owner that draws SVG itself. */
  readonly markup?: string | null;
  /** `sizeChanged` is also true when the state changed. */
  readonly changed: Signal<[sizeChanged: boolean]>;
  /** Its place is being painted, though there may be nothing to draw yet. */
  noteInView?(): void;
  /** It is about to be drawn on so many device pixels. */
  anticipate?(size: Size): void;
  /** Draws what there is of the picture, stretched over `target`. */
  draw(canvas: Canvas, target: Rect, options?: ImageOptions): void;
  /** Makes it "broken". `reason` is a sentence. */
  fail?(reason: string): void;
  /** It will not be drawn again. */
  dispose?(): void;
}

/** The part `window` of a drawing that fills `viewport`, as that many pixels. */
export interface VectorView extends Size {
  readonly viewport: Size;
  readonly window: Rect;
}

/** The owner of a drawing whose pixels are worth keeping. */
export interface Rasteriser {
  /** `canvas` is the one that the pixels are for. A promise may give up once they are not wanted. */
  rasterise(
    canvas: Canvas,
    view: VectorView,
    isWanted: () => boolean,
  ): Imgbuf | null | Promise<Imgbuf | null>;
  /** A promise of pixels has been kept. */
  changed(): void;
  failed(error: unknown): void;
}

export interface KeptRenderings {
  draw(canvas: Canvas, target: Rect, options: ImageOptions): void;
  /** The drawing has changed. Its old pixels show until there are new ones. */
  invalidate(): void;
  dispose(): void;
}
