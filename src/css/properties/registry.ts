// Every property, by name.
import { INITIAL_FLOW } from "../computed/flow.ts";
import { string } from "../values/value.ts";
import { ANCHOR_PROPERTIES } from "./anchoring.ts";
import { ANIMATION_PROPERTIES } from "./animation.ts";
import { APPEARANCE_PROPERTIES } from "./appearance.ts";
import { BACKGROUND_PROPERTIES } from "./background.ts";
import { BORDER_PROPERTIES } from "./border.ts";
import { BOX_MODEL_PROPERTIES } from "./box_model.ts";
import { COLUMN_PROPERTIES } from "./columns.ts";
import { DISPLAY_PROPERTIES } from "./display.ts";
import { EFFECT_PROPERTIES } from "./effects.ts";
import { FLEX_PROPERTIES } from "./flex.ts";
import { FONT_PROPERTIES } from "./font.ts";
import { GENERATED_PROPERTIES } from "./generated.ts";
import { GRID_PROPERTIES } from "./grid.ts";
import { boxProperty, type Longhand, type Property, shorthand } from "./property.ts";
import { SCROLLING_PROPERTIES } from "./scrolling.ts";
import { SVG_PROPERTIES } from "./svg.ts";
import { TABLE_PROPERTIES } from "./table.ts";
import { TEXT_BOX_PROPERTIES } from "./text_box.ts";
import { TEXT_PROPERTIES } from "./text.ts";
import { TRANSFORM_PROPERTIES } from "./transform.ts";
import { WRITING_MODE_PROPERTIES } from "./writing_modes.ts";
import { ZOOM_PROPERTY } from "./zoom.ts";

export const PROPERTIES = new Map<string, Property>();

for (
  const group of [
    ANCHOR_PROPERTIES,
    ANIMATION_PROPERTIES,
    APPEARANCE_PROPERTIES,
    BACKGROUND_PROPERTIES,
    BORDER_PROPERTIES,
    BOX_MODEL_PROPERTIES,
    COLUMN_PROPERTIES,
    DISPLAY_PROPERTIES,
    EFFECT_PROPERTIES,
    FLEX_PROPERTIES,
    FONT_PROPERTIES,
    GENERATED_PROPERTIES,
    GRID_PROPERTIES,
    SCROLLING_PROPERTIES,
    SVG_PROPERTIES,
    TABLE_PROPERTIES,
    TEXT_BOX_PROPERTIES,
    TEXT_PROPERTIES,
    TRANSFORM_PROPERTIES,
    WRITING_MODE_PROPERTIES,
    [ZOOM_PROPERTY],
  ]
) for (const property of group) PROPERTIES.set(property.name, property);

export const LONGHANDS = [...PROPERTIES.values()].filter((property) =>
  property.kind === "longhand"
);

/** The content language is inherited like a property, but no sheet can set it. */
export const LANGUAGE = boxProperty("lang", "layout", "not-animatable", string);

const RESET_BY_ALL = LONGHANDS.map(({ name }) => name)
  .filter((name) => name !== "direction" && name !== "unicode-bidi");

// It takes only the CSS-wide keywords, which never reach `split`.
PROPERTIES.set("all", shorthand("all", RESET_BY_ALL, () => null));

/** The longhand that `name` stands for in horizontal, left-to-right text. */
export function longhandNamed(name: string): Longhand {
  const property = PROPERTIES.get(name);
  if (property?.kind === "alias") return longhandNamed(property.target);
  if (property?.kind === "logical") return longhandNamed(property.physical(INITIAL_FLOW));
  if (property?.kind !== "longhand") throw new Error(`${name} is not a longhand property`);
  return property;
}
