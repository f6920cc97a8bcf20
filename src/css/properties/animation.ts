// Animations do not run. These properties only choose a keyframe to rest on.
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { positiveNumber, positiveTime, time } from "../values/numeric.ts";
import {
  anyOrder,
  commaList,
  constant,
  customName,
  either,
  keywords,
  keywordTable,
  orNone,
  type Parser,
  string,
} from "../values/value.ts";
import { inertProperty, type Property, shorthand, valueProperty } from "./property.ts";
import { joinLayers, taking, webkitAliases } from "./shorthand_kinds.ts";

const duration = either(keywordTable({ auto: 0 }), positiveTime);
const iterationCount = either(keywordTable({ infinite: Infinity }), positiveNumber);
const direction = keywords("normal", "reverse", "alternate", "alternate-reverse");
const fillMode = keywords("none", "forwards", "backwards", "both");
const playState = keywords("running", "paused");
const name = orNone(either(string, customName()));

const easing: Parser<unknown> = either(
  keywords("linear", "ease", "ease-in", "ease-out", "ease-in-out", "step-start", "step-end"),
  (input) =>
    /^(?:cubic-bezier|steps|linear)$/.test(input.peekFunction()) ? constant(input.next()) : null,
);

const PARTS = [
  "duration",
  "delay",
  "timing-function",
  "iteration-count",
  "direction",
  "fill-mode",
  "play-state",
  "name",
]
  .map((part) => `animation-${part}`);

function splitAnimation(input: Stream): Components[] | null {
  const parsers = [duration, time, easing, iterationCount, direction, fillMode, playState, name];
  const layers = input.separated(",", (layer) => anyOrder(layer, ...parsers.map(taking)));
  return layers &&
    joinLayers(layers, ["0s", "0s", "ease", "1", "normal", "none", "running", "none"]);
}

export const ANIMATION_PROPERTIES: readonly Property[] = [
  valueProperty("animationName", "none", "not-animatable", commaList(name)),
  valueProperty("animationDuration", "none", "not-animatable", commaList(duration)),
  valueProperty("animationDelay", "none", "not-animatable", commaList(time)),
  inertProperty("animation-timing-function", "not-animatable", commaList(easing)),
  valueProperty("animationIterationCount", "none", "not-animatable", commaList(iterationCount)),
  valueProperty("animationDirection", "none", "not-animatable", commaList(direction)),
  valueProperty("animationFillMode", "none", "not-animatable", commaList(fillMode)),
  valueProperty("animationPlayState", "none", "not-animatable", commaList(playState)),
  shorthand("animation", PARTS, splitAnimation),
  ...webkitAliases("animation", ...PARTS),
];
