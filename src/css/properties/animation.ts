// css-animations-1, and css-transitions-1 and -2.
import type { Components } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { asciiLower } from "../syntax/text.ts";
import { easing } from "../values/easing.ts";
import { positiveNumber, positiveTime, time } from "../values/numeric.ts";
import {
  anyOrder,
  commaList,
  customName,
  either,
  keywords,
  keywordTable,
  listOrNone,
  map,
  orNone,
  string,
} from "../values/value.ts";
import { type Property, shorthand, valueProperty } from "./property.ts";
import { joinLayers, taking, webkitAliases } from "./shorthand_kinds.ts";

const duration = either(keywordTable({ auto: 0 }), positiveTime);
const iterationCount = either(keywordTable({ infinite: Infinity }), positiveNumber);
const direction = keywords("normal", "reverse", "alternate", "alternate-reverse");
const fillMode = keywords("none", "forwards", "backwards", "both");
const playState = keywords("running", "paused");
const name = orNone(either(string, customName()));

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

const behavior = keywords("normal", "allow-discrete");
const propertyName = map(
  customName("none"),
  (text) => text.startsWith("--") ? text : asciiLower(text),
);

const TRANSITION_PARTS = ["duration", "delay", "timing-function", "behavior", "property"]
  .map((part) => `transition-${part}`);

function splitTransition(input: Stream): Components[] | null {
  const parsers = [positiveTime, time, easing, behavior, orNone(propertyName)];
  const layers = input.separated(",", (layer) => anyOrder(layer, ...parsers.map(taking)));
  return layers && joinLayers(layers, ["0s", "0s", "ease", "normal", "all"]);
}

export const ANIMATION_PROPERTIES: readonly Property[] = [
  valueProperty("animationName", "none", "not-animatable", commaList(name)),
  valueProperty("animationDuration", "none", "not-animatable", commaList(duration)),
  valueProperty("animationDelay", "none", "not-animatable", commaList(time)),
  valueProperty("animationTimingFunction", "none", "not-animatable", commaList(easing)),
  valueProperty("animationIterationCount", "none", "not-animatable", commaList(iterationCount)),
  valueProperty("animationDirection", "none", "not-animatable", commaList(direction)),
  valueProperty("animationFillMode", "none", "not-animatable", commaList(fillMode)),
  valueProperty("animationPlayState", "none", "not-animatable", commaList(playState)),
  shorthand("animation", PARTS, splitAnimation),
  ...webkitAliases("animation", ...PARTS),

  valueProperty(
    "transitionProperty",
    "none",
    "not-animatable",
    listOrNone(commaList(propertyName)),
  ),
  valueProperty("transitionDuration", "none", "not-animatable", commaList(positiveTime)),
  valueProperty("transitionDelay", "none", "not-animatable", commaList(time)),
  valueProperty("transitionTimingFunction", "none", "not-animatable", commaList(easing)),
  valueProperty("transitionBehavior", "none", "not-animatable", commaList(behavior)),
  shorthand("transition", TRANSITION_PARTS, splitTransition),
  ...webkitAliases("transition", ...TRANSITION_PARTS.filter((part) => !part.endsWith("behavior"))),
];
