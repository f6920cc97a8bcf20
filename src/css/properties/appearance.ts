// Text colour, colour schemes, and how an element meets the user.
import { asciiLower } from "../syntax/text.ts";
import { color, currentColor, preciseColor } from "../values/color.ts";
import { image } from "../values/image.ts";
import { number } from "../values/numeric.ts";
import {
  customName,
  either,
  keywords,
  keywordTable,
  map,
  orAuto,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { boxProperty, Phase, type Property, valueProperty } from "./property.ts";
import { webkitAliases } from "./shorthand_kinds.ts";

const textColor = either(
  preciseColor,
  // In quirks mode a table takes its colour from the body, not from its parent.
  map(
    keywords("-internal-quirk-inherit"),
    (_, context) => context.environment.bodyColor ?? currentColor(context),
  ),
);

const colorScheme = either(
  keywordTable({ normal: null }),
  map(spaceList(customName("normal")), (names) => names.map(asciiLower)),
);

const CURSORS = ("auto default none context-menu help pointer progress wait cell crosshair text " +
  "vertical-text alias copy move no-drop not-allowed grab grabbing e-resize n-resize ne-resize " +
  "nw-resize s-resize se-resize sw-resize w-resize ew-resize ns-resize nesw-resize nwse-resize " +
  "col-resize row-resize all-scroll zoom-in zoom-out").split(" ");

/** Images are passed over for the keyword that ends the list. */
const cursor: Parser<string> = (input) => {
  while (input.attempt(image)) {
    input.repeat(number, 2);
    if (!input.eatDelim(",")) return null;
  }
  return keywords(...CURSORS)(input);
};

const oneOfAs = <const T>(value: T, ...names: string[]): Parser<T> =>
  map(keywords(...names), () => value);

export const APPEARANCE_PROPERTIES: readonly Property[] = [
  valueProperty("color", "paint", "continuous", textColor, {
    phase: Phase.color,
    initial: (context) => void (context.style.color = context.canvasText()),
  }),
  valueProperty("textFillColor", "paint", "continuous", color, {
    name: "-webkit-text-fill-color",
    boxFields: ["color"],
  }),
  valueProperty("schemes", "paint", "discrete", colorScheme, {
    name: "color-scheme",
    phase: Phase.modes,
    boxFields: ["colorScheme"],
  }),
  boxProperty("accentColor", "paint", "continuous", orAuto(color)),
  boxProperty("cursor", "paint", "discrete", cursor),
  boxProperty(
    "userSelect",
    "paint",
    "discrete",
    either(keywords("none", "all"), oneOfAs("auto", "auto", "text")),
  ),
  boxProperty(
    "appearance",
    "box",
    "discrete",
    either(
      keywords("none"),
      oneOfAs(
        "auto",
        "auto",
        "button",
        "checkbox",
        "listbox",
        "menulist",
        "menulist-button",
        "meter",
        "progress-bar",
        "radio",
        "searchfield",
        "textarea",
        "textfield",
      ),
    ),
  ),
  boxProperty(
    "imageRendering",
    "paint",
    "discrete",
    either(
      oneOfAs("pixelated", "pixelated", "crisp-edges"),
      oneOfAs("auto", "auto", "-webkit-optimize-contrast"),
    ),
  ),
  boxProperty("fieldSizing", "layout", "discrete", keywords("fixed", "content")),
  boxProperty("imageOrientation", "layout", "discrete", keywords("from-image", "none")),
  ...webkitAliases("appearance", "user-select"),
];
