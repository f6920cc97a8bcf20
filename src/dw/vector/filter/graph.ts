// An SVG filter (filter-effects-1 §9). Lengths are in the coordinates of what is filtered.
import type { Point, Rect } from "../../../lout/geometry.ts";
import type { BlendMode, CompositeOperator } from "../../graphics/canvas.ts";
import type { Color } from "../../graphics/color.ts";
import type { Part } from "../drawing.ts";

/** Inputs that are not the index of an earlier primitive. */
export const [SOURCE_GRAPHIC, SOURCE_ALPHA] = [-1, -2];

export interface Point3d extends Point {
  readonly z: number;
}

export type Light =
  | { readonly kind: "distant"; readonly towards: Point3d }
  | { readonly kind: "point"; readonly at: Point3d }
  | {
    readonly kind: "spot";
    readonly at: Point3d;
    readonly pointsAt: Point3d;
    readonly focus: number;
    /** The cosine of the widest angle that is lit. */
    readonly cone: number;
  };

export interface Lighting {
  readonly kind: "lighting";
  readonly light: Light;
  readonly color: Color;
  readonly relief: number;
  readonly strength: number;
  /** Null for diffuse light. */
  readonly shininess: number | null;
}

export interface Turbulence {
  readonly kind: "turbulence";
  readonly frequency: Point;
  readonly octaves: number;
  readonly seed: number;
  readonly isFractal: boolean;
}

export interface Convolution {
  readonly kind: "convolve";
  readonly columns: number;
  /** Divided by the divisor already. */
  readonly kernel: readonly number[];
  readonly target: Point;
  readonly bias: number;
  readonly edges: "duplicate" | "wrap" | "none";
  readonly keepsAlpha: boolean;
}

export type Operation =
  | { readonly kind: "blur" | "offset" | "erode" | "dilate"; readonly by: Point }
  | { readonly kind: "flood"; readonly color: Color }
  /** Four rows of five, for red, green, blue and alpha. */
  | { readonly kind: "matrix"; readonly weights: readonly number[] }
  | { readonly kind: "transfer"; readonly tables: readonly Uint8ClampedArray[] }
  /** The inputs are laid over one another, the first at the bottom. */
  | { readonly kind: "compose"; readonly mode: BlendMode | CompositeOperator }
  | { readonly kind: "arithmetic"; readonly factors: readonly number[] }
  /** `channels` count red, green, blue and alpha from 0. */
  | { readonly kind: "displace"; readonly by: Point; readonly channels: Point }
  | { readonly kind: "tile"; readonly tile: Rect }
  | { readonly kind: "drawing"; readonly content: Part }
  | Convolution
  | Lighting
  | Turbulence;

export type Primitive = Operation & {
  readonly inputs: readonly number[];
  readonly region: Rect;
  /** Whether it works in linear light, and not in sRGB. */
  readonly isLinear: boolean;
};

export interface FilterGraph {
  readonly region: Rect;
  /** The last gives the result. */
  readonly primitives: readonly Primitive[];
}
