// The values that only SVG reads. Few styles set any, so a style points to two shared records.
import { BLACK, type Color, WHITE } from "../../dw/graphics/color.ts";
import type { PathData } from "../../dw/graphics/path_data.ts";
import type { Length } from "../../dw/style/length.ts";

/** `currentcolor` stays a keyword, so that HTML that merely hands a paint down copies nothing. */
export type SvgColor = Color | "currentcolor";

export interface SvgPaint {
  /** A gradient or pattern: "#id", or an absolute URL. `color` is then the fallback. */
  readonly server: string | null;
  readonly color: SvgColor | "none" | "context-fill" | "context-stroke";
}

export type Baseline =
  | "auto"
  | "alphabetic"
  | "ideographic"
  | "middle"
  | "central"
  | "mathematical"
  | "hanging"
  | "text-top"
  | "text-bottom";

export class InheritedSvgValues {
  fill: SvgPaint = { server: null, color: BLACK };
  fillOpacity = 1;
  fillRule: "nonzero" | "evenodd" = "nonzero";
  clipRule: "nonzero" | "evenodd" = "nonzero";
  stroke: SvgPaint = { server: null, color: "none" };
  strokeOpacity = 1;
  strokeWidth: Length = 1;
  strokeLinecap: "butt" | "round" | "square" = "butt";
  strokeLinejoin: "miter" | "round" | "bevel" = "miter";
  strokeMiterlimit = 4;
  strokeDasharray: readonly Length[] = [];
  strokeDashoffset: Length = 0;
  markerStart: string | null = null;
  markerMid: string | null = null;
  markerEnd: string | null = null;
  paintOrder: readonly ("fill" | "stroke" | "markers")[] = ["fill", "stroke", "markers"];
  shapeRendering: "auto" | "crispedges" = "auto";
  colorInterpolationFilters: "srgb" | "linearrgb" = "linearrgb";
  textAnchor: "start" | "middle" | "end" = "start";
  dominantBaseline: Baseline = "auto";
  /** What `pointer-events` says beyond Dw's `none` and `auto`, in lower case. */
  pointerEvents = "auto";
}

export class OwnSvgValues {
  stopColor: SvgColor = BLACK;
  stopOpacity = 1;
  floodColor: SvgColor = BLACK;
  floodOpacity = 1;
  lightingColor: SvgColor = WHITE;
  vectorEffect: "none" | "non-scaling-stroke" = "none";
  maskType: "luminance" | "alpha" = "luminance";
  transformBox: "view-box" | "fill-box" | "stroke-box" = "view-box";
  alignmentBaseline: Baseline = "auto";
  baselineShift: Length | "sub" | "super" = 0;
  // Null leaves geometry to the attribute. As hints, it would give each shape a style of its own.
  x: Length | null = null;
  y: Length | null = null;
  cx: Length | null = null;
  cy: Length | null = null;
  r: Length | null = null;
  rx: Length | "auto" | null = null;
  ry: Length | "auto" | null = null;
  d: PathData | "none" | null = null;
}

export const INITIAL_INHERITED_SVG: Readonly<InheritedSvgValues> = new InheritedSvgValues();
export const INITIAL_OWN_SVG: Readonly<OwnSvgValues> = new OwnSvgValues();
