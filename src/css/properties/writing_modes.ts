// css-writing-modes-4, and css-ruby-1 with the values that Chromium has
import type { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { either, keywords, keywordTable } from "../values/value.ts";
import { alias, boxProperty, Phase, type Property, shorthand, valueProperty } from "./property.ts";
import { literal } from "./shorthand_kinds.ts";

/** The `-webkit-` and `-epub-` forms of a property, whose keywords stand for the standard ones. */
function legacyForms(
  name: string,
  standard: string,
  values: Readonly<Record<string, string>>,
): Property[] {
  const split = (input: Stream) => {
    const value = lookUp(values, input.peekKeyword());
    input.next();
    return value ? [literal(value)] : null;
  };
  return ["-webkit-", "-epub-"].map((prefix) => shorthand(prefix + name, [standard], split));
}

const writingMode = either(
  keywords("horizontal-tb", "vertical-rl", "vertical-lr", "sideways-rl", "sideways-lr"),
  // SVG 1.1's values (§3.2.1).
  keywordTable({
    lr: "horizontal-tb",
    "lr-tb": "horizontal-tb",
    rl: "horizontal-tb",
    "rl-tb": "horizontal-tb",
    tb: "vertical-rl",
    "tb-rl": "vertical-rl",
  }),
);

export const WRITING_MODE_PROPERTIES: readonly Property[] = [
  valueProperty("direction", "box", "not-animatable", keywords("ltr", "rtl"), {
    phase: Phase.modes,
  }),
  boxProperty(
    "unicodeBidi",
    "layout",
    "not-animatable",
    either(
      keywords("normal", "embed", "isolate", "bidi-override", "isolate-override", "plaintext"),
      keywordTable({
        "-webkit-isolate": "isolate",
        "-webkit-isolate-override": "isolate-override",
        "-webkit-plaintext": "plaintext",
      }),
    ),
  ),
  boxProperty("writingMode", "box", "not-animatable", writingMode, { phase: Phase.modes }),
  alias("-webkit-writing-mode", "writing-mode"),
  alias("-epub-writing-mode", "writing-mode"),
  boxProperty(
    "textOrientation",
    "box",
    "not-animatable",
    either(
      keywords("mixed", "upright", "sideways"),
      keywordTable({ "sideways-right": "sideways" }),
    ),
    { phase: Phase.modes },
  ),
  ...legacyForms("text-orientation", "text-orientation", {
    mixed: "mixed",
    "vertical-right": "mixed",
    upright: "upright",
    sideways: "sideways",
    "sideways-right": "sideways",
  }),
  // `digits` (§9.1) is left out, as in other browsers.
  boxProperty("textCombineUpright", "box", "not-animatable", keywords("none", "all")),
  ...legacyForms("text-combine", "text-combine-upright", { none: "none", horizontal: "all" }),
  boxProperty("rubyPosition", "layout", "discrete", keywords("over", "under")),
  ...legacyForms("ruby-position", "ruby-position", { before: "over", after: "under" }),
  boxProperty(
    "rubyAlign",
    "layout",
    "discrete",
    keywords("space-around", "space-between", "start", "center"),
  ),
  boxProperty("rubyOverhang", "layout", "discrete", keywords("auto", "none")),
];
