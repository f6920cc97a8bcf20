// The settings that overrule a page's colours.
import { type ComputedStyle, State, type StyleEngine } from "../../css/mod.ts";
import { alphaOf, blueOf, type Color, greenOf, redOf, WHITE } from "../../dw/graphics/color.ts";
import { modifyStyle, type Style } from "../../dw/style/style.ts";
import type { Element } from "../dom/node.ts";
import { flatAncestry } from "../dom/flat_tree.ts";
import type { DocumentSettings } from "../host.ts";

/** The default sheet recolours the visited links that have it, for a "light" or "dark" ground. */
const CONTRAST_ATTRIBUTE = "data-mulita-contrast";
/** Below this, in the sum over the channels, two colours are hard to tell apart. */
const LEAST_DISTANCE = 96;

const distance = (a: Color, b: Color): number =>
  Math.abs(redOf(a) - redOf(b)) + Math.abs(greenOf(a) - greenOf(b)) +
  Math.abs(blueOf(a) - blueOf(b));

export function canvasColor(usual: Color, settings: DocumentSettings): Color {
  const color = usual === WHITE ? settings.canvasColor ?? usual : usual;
  return color === WHITE ? settings.whiteReplacement ?? color : color;
}

const replaced = new WeakMap<Style, Style>();

export function withoutWhite(style: Style, backgroundColor: Color): Style {
  let changed = replaced.get(style);
  if (changed?.backgroundColor !== backgroundColor) {
    replaced.set(style, changed = modifyStyle(style, { backgroundColor }));
  }
  return changed;
}

/** The style of a visited link, in a colour unlike that of an unvisited one and of its ground. */
export function contrastingStyle(
  engine: StyleEngine,
  link: Element,
  parent: ComputedStyle | null,
): ComputedStyle {
  link.setAttribute(CONTRAST_ATTRIBUTE, null);
  const visited = engine.styleOf(link, parent);
  link.state ^= State.visited;
  const unvisited = engine.styleOf(link, parent);
  link.state ^= State.visited;
  const { color, colorScheme } = visited.box;
  const ground =
    flatAncestry(link).map((at) => (at === link ? visited : at.computed)?.box.backgroundColor ?? 0)
      .find((background) => alphaOf(background) > 127) ?? (colorScheme === "dark" ? 0 : WHITE);
  if (Math.min(distance(color, unvisited.box.color), distance(color, ground)) >= LEAST_DISTANCE) {
    return visited;
  }
  link.setAttribute(
    CONTRAST_ATTRIBUTE,
    distance(ground, WHITE) > distance(ground, 0) ? "dark" : "light",
  );
  return engine.styleOf(link, parent);
}
