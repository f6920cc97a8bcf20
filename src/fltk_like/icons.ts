import type { Canvas, Path, PathCommand } from "../dw/graphics/canvas.ts";
import type { Color } from "../dw/graphics/color.ts";
import type { Rect } from "../lout/geometry.ts";
import { roundedPath } from "./shapes.ts";

const GRID = 24;
const MAGNIFIER = "O10.5 10.5 6.5 M15.5 15.5 L20.5 20.5";
const SHEET = "M6 3 L14 3 L19 8 L19 21 L6 21 Z M14 3 L14 8 L19 8";
const PADLOCK = "M5.5 11 L18.5 11 L18.5 20 L5.5 20 Z";
const STAR = "M12 3.4 L14.7 9 L20.8 9.9 L16.4 14.2 L17.4 20.3 L12 17.4 L6.6 20.3 L7.6 14.2 " +
  "L3.2 9.9 L9.3 9 Z";

/** Strokes on a 24 by 24 grid: SVG's M, L, C and Z, and "O x y radius" for a circle. */
const ICONS = {
  "back": "M20 12 L4.5 12 M11 5 L4 12 L11 19",
  "forward": "M4 12 L19.5 12 M13 5 L20 12 L13 19",
  "up": "M12 20 L12 4.5 M5 11 L12 4 L19 11",
  "home": "M4 10.5 L12 3.5 L20 10.5 L20 20 L14.5 20 L14.5 14 L9.5 14 L9.5 20 L4 20 Z",
  "reload": "M19.6 14.5 C18.5 17.7 15.5 20 12 20 C7.6 20 4 16.4 4 12 C4 7.6 7.6 4 12 4 " +
    "C15.3 4 18 6 19.5 9 M20 4 L20 9.3 L14.7 9.3",
  "stop": "M5.5 5.5 L18.5 18.5 M18.5 5.5 L5.5 18.5",
  "close": "M7 7 L17 17 M17 7 L7 17",
  "clear": "M9 5.5 L21 5.5 L21 18.5 L9 18.5 L3 12 Z M12 9.5 L17 14.5 M17 9.5 L12 14.5",
  "save": "M12 3.5 L12 15 M7 10.5 L12 15.5 L17 10.5 M4.5 16.5 L4.5 20 L19.5 20 L19.5 16.5",
  "bookmarks": "M6.5 3.5 L17.5 3.5 L17.5 20.5 L12 16 L6.5 20.5 Z",
  "tools": "M4 7.5 L12.5 7.5 O15.5 7.5 2.7 M18.5 7.5 L20 7.5 M4 16.5 L5.5 16.5 O8.5 16.5 2.7 " +
    "M11.5 16.5 L20 16.5",
  "menu": "M4.5 6.5 L19.5 6.5 M4.5 12 L19.5 12 M4.5 17.5 L19.5 17.5",
  "search": MAGNIFIER,
  "help": "O12 12 9 M9.4 9.7 C9.4 6.5 14.7 6.4 14.7 9.7 C14.7 11.6 12 11.6 12 13.6 O12 16.8 0.2",
  "plus": "M12 5.5 L12 18.5 M5.5 12 L18.5 12",
  "minus": "M5.5 12 L18.5 12",
  "check": "M5 12.5 L10 17.5 L19 7",
  "dot": "O12 12 1 O12 12 2.6",
  "chevron-up": "M6 15 L12 9 L18 15",
  "chevron-down": "M6 9 L12 15 L18 9",
  "chevron-left": "M15 6 L9 12 L15 18",
  "chevron-right": "M9 6 L15 12 L9 18",
  "bug":
    "M8 9 L16 9 L16 15 C16 21.5 8 21.5 8 15 Z M9.3 9 C8.5 3.7 15.5 3.7 14.7 9 M8 11 L4.5 8.5 " +
    "M16 11 L19.5 8.5 M8 14 L4 14 M16 14 L20 14 M8.5 17 L5 20 M15.5 17 L19 20",
  "warning": "M12 3.5 L21.5 20 L2.5 20 Z M12 10 L12 14 O12 17 0.2",
  "lock": `${PADLOCK} M8 11 L8 8 C8 2.7 16 2.7 16 8 L16 11`,
  "unlocked": `${PADLOCK} M8 11 L8 7 C8 2.4 14.6 1.8 15.8 5.6`,
  "trash":
    "M4.5 6.5 L19.5 6.5 M9.5 6.5 L9.5 3.5 L14.5 3.5 L14.5 6.5 M6.5 6.5 L7.5 20.5 L16.5 20.5 " +
    "L17.5 6.5",
  "info": "O12 12 9 M12 11 L12 16.5 O12 7.6 0.2",
  "globe": "O12 12 9 M3 12 L21 12 M12 3 C6.5 8 6.5 16 12 21 C17.5 16 17.5 8 12 3",
  "star": STAR,
  "star-filled": STAR,
  "feed": "O6 18 1 M5 11 C9.4 11 13 14.6 13 19 M5 4.5 C13 4.5 19.5 11 19.5 19",
  "private":
    "M3 11 L21 11 M6 11 L8 4.5 L16 4.5 L18 11 O7.3 17 2.8 O16.7 17 2.8 M10.2 16.5 L13.8 16.5",
  "clock": "O12 12 8.5 M12 7 L12 12 L15.5 14",
  "file": SHEET,
  "reader": `${SHEET} M9.5 13 L15.5 13 M9.5 17 L15.5 17`,
  "folder": "M3 5 L9.5 5 L12 8 L21 8 L21 19 L3 19 Z",
} as const;

export type IconName = keyof typeof ICONS;

const paths = new Map<IconName, Path>();

function parseStep(step: string): Path {
  const [a, b, c, d, e, f] = step.slice(1).trim().split(" ").map(Number);
  const commands: Record<string, PathCommand> = {
    M: ["move", a, b],
    L: ["line", a, b],
    C: ["curve", a, b, c, d, e, f],
    Z: ["close"],
  };
  if (step[0] !== "O") return [commands[step[0]]];
  return roundedPath({ x: a - c, y: b - c, width: 2 * c, height: 2 * c }, c);
}

/** Draws the icon `size` wide, in the middle of `within`. */
export function drawIcon(canvas: Canvas, name: IconName, within: Rect, size: number, color: Color) {
  let path = paths.get(name);
  if (!path) paths.set(name, path = ICONS[name].split(/ (?=[A-Z])/).flatMap(parseStep));
  const x = Math.round(within.x + (within.width - size) / 2);
  const y = Math.round(within.y + (within.height - size) / 2);
  canvas.save();
  canvas.transform([size / GRID, 0, 0, size / GRID, x, y]);
  if (name.endsWith("-filled")) canvas.fillPath(path, color);
  canvas.strokePath(path, color, { width: size < 18 ? 2 : 1.8, cap: "round", join: "round" });
  canvas.restore();
}
