import type { Matrix, Rect } from "../../lout/geometry.ts";
import type { Color } from "./color.ts";
import type { FontFace } from "./font.ts";
import type { Imgbuf } from "./imgbuf.ts";

/** An outline to fill, stroke or clip by. */
export type PathCommand =
  | readonly ["move" | "line", x: number, y: number]
  | readonly ["curve", x1: number, y1: number, x2: number, y2: number, x: number, y: number]
  | readonly ["close"];
export type Path = readonly PathCommand[];

export interface Stroke {
  readonly width: number;
  readonly cap?: "butt" | "round";
  readonly join?: "miter" | "round";
  readonly dashes?: readonly number[];
}

/** What a View lets Dw, and the toolkit's own controls, draw with. Units are CSS pixels. */
export interface Canvas {
  /** Device pixels for each unit, transforms by CSS aside. */
  readonly scale: number;

  /** `restore` undoes the clips and transforms since the matching `save`. */
  save(): void;
  restore(): void;
  transform(matrix: Matrix): void;
  /** Rectangles snap to device pixels by their edges; paths do not. */
  clipRect(x: number, y: number, width: number, height: number): void;
  clipPath(path: Path, evenOdd?: boolean): void;

  fillRect(x: number, y: number, width: number, height: number, color: Color): void;
  fillPath(path: Path, color: Color, evenOdd?: boolean): void;
  strokePath(path: Path, color: Color, stroke: Stroke): void;
  /** Draws `count` glyphs; `positions` holds the x and y of each one's origin on the baseline. */
  drawGlyphs(
    face: FontFace,
    glyphs: Uint32Array,
    positions: Float64Array,
    count: number,
    color: Color,
  ): void;
  /** Draws the whole buffer, stretched over `target`. */
  drawImage(image: Imgbuf, target: Rect): void;

  /** What is drawn until `popGroup` is composed as one. */
  pushGroup(): void;
  popGroup(opacity: number): void;
}
