// Dark mode for a page that names no colour scheme. The canvas turns dark, and text that lies
// directly on it is lightened. Wherever the page paints a background, its own colours stay.
import { alphaOf, type Color } from "../../dw/graphics/color.ts";
import type { Style } from "../../dw/style/style.ts";
import { PreciseColor } from "../color/precise_color.ts";
import { OKLAB } from "../color/spaces.ts";
import { SYSTEM_COLORS } from "../color/system_colors.ts";
import { longhandNamed } from "../properties/registry.ts";
import { MIDDLE_LUMINANCE } from "../values/color.ts";
import type { Cascade } from "./cascade.ts";
import { OriginRank } from "./rule_node.ts";
import type { StyleContext } from "./style_context.ts";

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

/** A lone picture that does not repeat is taken for an icon beside the text. */
function hasBackdropImage({ backgroundImage, backgroundRepeat, backgroundSize }: Style): boolean {
  const { x, y } = backgroundRepeat[0];
  return backgroundImage.some((image) => image !== null) &&
    (x !== "no-repeat" || y !== "no-repeat" || backgroundSize[0] === "cover");
}

export function adaptToDarkenedCanvas(
  { style, environment }: StyleContext,
  cascade: Cascade,
): void {
  const { box } = style;
  if (style.root === null) {
    style.isOnDarkenedCanvas = environment.media.colorScheme === "dark" && style.schemes === null;
  }
  if (!style.isOnDarkenedCanvas) return;
  const isBuiltIn =
    cascade.winner(longhandNamed("background-color"))?.rule.origin === OriginRank.default;
  if (hasBackdropImage(box) || (!isBuiltIn && alphaOf(box.backgroundColor) >= 128)) {
    style.isOnDarkenedCanvas = false;
    return;
  }
  if (isBuiltIn) box.backgroundColor = darkened(box.backgroundColor);
  box.color = lightened(box.color);
  box.colorScheme = "dark";
}
