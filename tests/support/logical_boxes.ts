// A page's geometry in inline and block axes, worked out without the engine's own mapping.
import { plainPage } from "./page.ts";

export const VERTICAL_MODES = ["vertical-rl", "vertical-lr", "sideways-rl", "sideways-lr"];
const SIDE = 600;

const withoutNoise = (length: number) => Math.round(length * 1024) / 1024 + 0;

/** Offsets from line-left and block-start, and the two sizes, of each element in `body`. */
export async function inLogicalAxes(body: string, mode: string) {
  const page = await plainPage(
    `<main style="writing-mode:${mode};width:${SIDE}px;height:${SIDE}px">${body}</main>`,
  );
  const all = page.document.elementBoxes();
  return all.slice(all.findIndex(({ tag }) => tag === "main")).map(({ tag, box }) => {
    if (!box) return [tag];
    const [x, y, width, height] = box;
    const inlineOffset = mode === "sideways-lr" ? SIDE - y - height : y;
    const turned = [inlineOffset, mode.endsWith("rl") ? SIDE - x - width : x, height, width];
    return [tag, ...(mode === "horizontal-tb" ? box : turned).map(withoutNoise)];
  });
}
