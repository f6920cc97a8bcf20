// The values that CSS borrows from SVG: references to elements, and path data.
import { parsePathData, type PathData } from "../../dw/graphics/path_data.ts";
import type { Stream } from "../syntax/stream.ts";
import { resolveUrl } from "../syntax/text.ts";
import { constant, type Parser } from "./value.ts";

/** A lone fragment stays as it is: it means the page, whichever sheet it is in (css-values-4 §4.5.1.1). */
export const reference: Parser<string> = (input) => {
  const url = input.eatUrl();
  if (url === null) return null;
  return constant(url.startsWith("#") ? url : resolveUrl(url, input.source.url) ?? "#");
};

/** In CSS, unlike in an attribute, any fault makes it invalid. */
export function eatPathData(input: Stream): PathData | null {
  const data = parsePathData(input.eatString() ?? "");
  return data.fault || data.path.length === 0 ? null : data;
}
