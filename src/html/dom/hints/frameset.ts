// A frameset is laid out as a grid, with its borders as the gaps.
import type { Hint } from "../../../css/mod.ts";
import { parseLegacyColor, parseNonNegative } from "../microsyntax.ts";
import type { Element } from "../node.ts";
import { ancestry } from "../traversal.ts";

const DEFAULT_BORDER = 6;

/** Spare room goes to the `*` tracks, else to the percentages, else to all (HTML §15.6). */
function tracks(list: string | null): string {
  const sizes = (list || "*").replace(/,\s*$/, "").split(",").map((entry) => {
    const [, number, unit] = /^\s*([\d.]*)\s*([%*]?)/.exec(entry) ?? [];
    const value = parseFloat(number) || 0;
    return unit === "*" || number === ""
      ? { value: value || 1, unit: "*" }
      : { value, unit: unit || "px" };
  });
  const flexible = ["*", "%", "px"].find((unit) => sizes.some((size) => size.unit === unit));
  return sizes.map(({ value, unit }) => `minmax(0, ${value}${unit === flexible ? "fr" : unit})`)
    .join(" ");
}

export function framesetHints(frameset: Element): readonly Hint[] {
  const inherited = (name: string): string | null =>
    ancestry(frameset).find((at) => at.tag === "frameset" && at.has(name))?.attribute(name) ?? null;
  const hasBorder = !/^(no|0)$/i.test(inherited("frameborder") ?? "");
  const gap = hasBorder ? parseNonNegative(inherited("border")) ?? DEFAULT_BORDER : 0;
  return [
    ["grid-template-rows", tracks(frameset.attribute("rows"))],
    ["grid-template-columns", tracks(frameset.attribute("cols"))],
    ["gap", `${gap}px`],
    ["background-color", parseLegacyColor(inherited("bordercolor") ?? "") ?? "ButtonFace"],
  ];
}
