import type { Path } from "../graphics/canvas.ts";
import type { ClipPath } from "./values.ts";

/** A `clip-path`, with the forms that come from SVG. */
export interface SvgClipPath extends ClipPath {
  /** `path()`, in place of `shape`. */
  readonly outline?: { readonly path: Path; readonly evenOdd: boolean };
  /** On an SVG element, the viewport stands in for `box`. */
  readonly isOfViewBox?: boolean;
  /** The URL of a `<clipPath>`, in place of the rest. */
  readonly reference?: string;
}
