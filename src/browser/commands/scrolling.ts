import type { Chord } from "../keys/chord.ts";
import { type BrowserCommand, onWholePage } from "../window/command.ts";

type ScrollStep = "line" | "page" | "end";

function scroll(
  name: string,
  title: string,
  keys: Chord[],
  unit: ScrollStep,
  x: number,
  y: number,
): BrowserCommand {
  return {
    name,
    title,
    keys,
    run: ({ window, count = 1 }) => window.viewport.scroll(unit, x * count, y * count),
  };
}

export const SCROLLING_COMMANDS: readonly BrowserCommand[] = [
  scroll("line-down", "Down a step", ["Down"], "line", 0, 1),
  scroll("line-up", "Up a step", ["Up"], "line", 0, -1),
  scroll("left", "Left a step", ["Left"], "line", -1, 0),
  scroll("right", "Right a step", ["Right"], "line", 1, 0),
  scroll("screen-down", "Down a screen", ["PageDown", "Space"], "page", 0, 1),
  scroll("screen-up", "Up a screen", ["PageUp", "b", "Shift+Space"], "page", 0, -1),
  scroll("screen-left", "Left a screen", [], "page", -1, 0),
  scroll("screen-right", "Right a screen", [], "page", 1, 0),
  onWholePage(scroll("top", "To the top", ["Home", "Ctrl+Home"], "end", 0, -1)),
  onWholePage(scroll("bottom", "To the bottom", ["End", "Ctrl+End"], "end", 0, 1)),
];
