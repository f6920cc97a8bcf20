// Dark mode for a page that names no colour scheme. The canvas turns dark, and text that lies
// directly on it is lightened. Wherever the page paints a background, its own colours stay,
// unless dark is forced.
import { alphaOf, type Color } from "../../dw/graphics/color.ts";
import type { Style } from "../../dw/style/style.ts";
import type { StyleImage } from "../../dw/style/values.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { OKLAB } from "../color/spaces.ts";
import { SYSTEM_COLORS } from "../color/system_colors.ts";
import { InheritedSvgValues } from "../computed/svg.ts";
import { longhandNamed } from "../properties/registry.ts";
import { MIDDLE_LUMINANCE } from "../values/color.ts";
import type { Cascade } from "./cascade.ts";
import type { MutableStyle } from "./computed_style.ts";
import { OriginRank } from "./rule_node.ts";
import type { StyleContext } from "./style_context.ts";

const BORDER_COLORS = [
  "borderTopColor",
  "borderRightColor",
  "borderBottomColor",
  "borderLeftColor",
] as const;
/** An SVG shape darker than this is taken for an icon or a word mark. */
const INK_LUMINANCE = 0.06;

/** Gives a colour another lightness, and softens it so that it stays in gamut. */
function withLightness(color: PreciseColor, lightnessFor: (lightness: number) => number): Color {
  const [lightness, a, b] = color.channelsIn(OKLAB);
  return new PreciseColor(OKLAB, [lightnessFor(lightness), a * 0.45, b * 0.45], color.alpha).packed;
}

function lightened(packed: Color): Color {
  const color = PreciseColor.unpack(packed);
  return color.luminance > 0.25
    ? packed
    : withLightness(color, (lightness) => 1 - lightness * 0.45);
}

function darkened(packed: Color): Color {
  // A control keeps its native frame only while it has a system colour.
  const pair = [SYSTEM_COLORS.field, SYSTEM_COLORS.buttonface].find(([light]) => light === packed);
  if (pair) return pair[1];
  const color = PreciseColor.unpack(packed);
  return color.luminance < MIDDLE_LUMINANCE
    ? packed
    : withLightness(color, (lightness) => 0.6 - lightness * 0.28);
}

/** White becomes as dark as the canvas, and the shades below it keep their distance from it. */
function dimmed(packed: Color): Color {
  const color = PreciseColor.unpack(packed);
  return color.luminance < MIDDLE_LUMINANCE
    ? packed
    : withLightness(color, (lightness) => Math.min(0.42, 0.2 + (1 - lightness) * 0.9));
}

/** A lone picture that does not repeat is taken for an icon beside the text. */
function hasBackdropImage({ backgroundImage, backgroundRepeat, backgroundSize }: Style): boolean {
  const { x, y } = backgroundRepeat[0];
  return backgroundImage.some((image) => image !== null) &&
    (x !== "no-repeat" || y !== "no-repeat" || backgroundSize[0] === "cover");
}

const isPicture = (image: StyleImage | null): boolean => image !== null && !("stops" in image);

function dimmedImage(image: StyleImage | null): StyleImage | null {
  if (!image || !("stops" in image)) return image;
  const stops = image.stops.map(({ color, position }) => ({
    color: color && dimmed(color),
    position,
  }));
  return { ...image, stops };
}

/** Whether a picture is light cannot be told here, so what lies on one keeps its colours. */
function forceDark(style: MutableStyle, isBuiltIn: boolean, isPageGround: boolean): void {
  const { box } = style;
  const liesOnPicture = hasBackdropImage(box) && box.backgroundImage.some(isPicture);
  if (liesOnPicture && !isPageGround) style.isOnDarkenedCanvas = false;
  else if (isPageGround || alphaOf(box.backgroundColor) >= 128) style.isOnDarkenedCanvas = true;
  if (!style.isOnDarkenedCanvas) return;
  if (box.backgroundImage.some((image) => image !== null)) {
    box.backgroundImage = box.backgroundImage.map((image) =>
      liesOnPicture && isPicture(image)
        ? null
        : box.backgroundClip.includes("text")
        ? image
        : dimmedImage(image)
    );
  }
  box.backgroundColor = (isBuiltIn ? darkened : dimmed)(box.backgroundColor);
  box.color = lightened(box.color);
  box.colorScheme = "dark";
  for (const side of BORDER_COLORS) style[side] &&= dimmed(style[side]);
  const { fill } = style.svg;
  if (typeof fill.color === "number" && PreciseColor.unpack(fill.color).luminance < INK_LUMINANCE) {
    const lighter = { fill: { ...fill, color: lightened(fill.color) } };
    style.svg = Object.assign(new InheritedSvgValues(), style.svg, lighter);
  }
}

export function adaptToDarkenedCanvas(
  { style, parent, environment }: StyleContext,
  cascade: Cascade,
): void {
  const { box } = style;
  if (style.root === null) {
    style.isOnDarkenedCanvas = environment.media.colorScheme === "dark" && style.schemes === null;
  }
  const { forcesDark } = environment.media;
  if (!style.isOnDarkenedCanvas && !forcesDark) return;
  const isBuiltIn =
    cascade.winner(longhandNamed("background-color"))?.rule.origin === OriginRank.default;
  // The root and its children: the body's background usually becomes the canvas's.
  if (forcesDark) return forceDark(style, isBuiltIn, style.root === null || parent.root === null);
  if (hasBackdropImage(box) || (!isBuiltIn && alphaOf(box.backgroundColor) >= 128)) {
    style.isOnDarkenedCanvas = false;
    return;
  }
  if (isBuiltIn) box.backgroundColor = darkened(box.backgroundColor);
  box.color = lightened(box.color);
  box.colorScheme = "dark";
}
