import type { GridPlacement } from "../../dw/style/values.ts";
import { type Component, type Components, splitAt } from "../syntax/component.ts";
import type { Stream } from "../syntax/stream.ts";
import { integer } from "../values/numeric.ts";
import {
  anyOrder,
  constant,
  eatCustomName,
  keywords,
  keywordSet,
  map,
  type Parser,
  spaceList,
} from "../values/value.ts";
import { parseLineNames, templateAreas, trackList, trackSize } from "./grid_tracks.ts";
import { boxProperty, type Property, shorthand } from "./property.ts";
import { literal, taking } from "./shorthand_kinds.ts";

const gridLine: Parser<GridPlacement | null> = (input) => {
  if (input.eatKeyword("auto")) return constant(null);
  const { components } = input;
  const [span, count, name] =
    anyOrder(input, keywords("span"), integer, (at) => eatCustomName(at, "span", "auto")) ?? [];
  const written = components.find(({ type }) => type === "number")?.number ?? 1;
  if ((!count && !name) || written === 0 || (span && written < 0)) return null;
  if (components.length === 3 && components[1].isKeyword("span")) return null;
  return (context) => {
    const index = count ? count(context) || 1 : null;
    return { span: !!span, index: span && index ? Math.max(index, 1) : index, name: name ?? null };
  };
};

/** Lines between slashes. A line that is left out copies its opposite if that is a bare name. */
function placement(name: string, parts: readonly string[]): Property {
  return shorthand(name, parts, (input) => {
    const lines: (Components | null)[] | null = input.separated("/", taking(gridLine));
    if (!lines || lines.length > parts.length) return null;
    while (lines.length < parts.length) {
      const opposite = lines[Math.max(0, lines.length - 2)];
      lines.push(opposite?.length === 1 && opposite[0].type === "ident" ? opposite : null);
    }
    return lines;
  });
}

/** The form of `grid-template` that draws the areas, with a size and line names around each row. */
function splitDrawnRows(input: Stream): [rows: Components, areas: Components] | null {
  const rows: Component[] = [];
  const areas: Component[] = [];
  const takeNames = () => {
    const [names] = input.take(parseLineNames) ?? [];
    if (!names) return;
    const earlier = rows.at(-1)?.type === "[" ? rows.pop()!.children : [];
    rows.push(names.copy(true, [...earlier, ...names.children]));
  };
  do {
    takeNames();
    if (input.peek().type !== "string") return null;
    areas.push(input.next());
    rows.push(...input.take(trackSize) ?? literal("auto"));
    takeNames();
  } while (!input.atEnd);
  return [rows, areas];
}

function splitTemplate(input: Stream): (Components | null)[] | null {
  const [first, second, extra] = splitAt(input.takeRest(), "/");
  if (extra || first.length === 0 || second?.length === 0) return null;
  if (!first.some(({ type }) => type === "string")) {
    return second || (first.length === 1 && first[0].isKeyword("none")) ? [first, second] : null;
  }
  const drawn = splitDrawnRows(input.over(first));
  const isExplicit = !second?.some(({ name }) =>
    name === "repeat" || name === "none" || name === "subgrid"
  );
  return drawn && isExplicit ? [drawn[0], second, drawn[1]] : null;
}

function splitGrid(input: Stream): (Components | null)[] | null {
  const sides = splitAt(input.components, "/");
  const flowing = sides.findIndex((side) => side.some((part) => part.isKeyword("auto-flow")));
  if (flowing < 0) return splitTemplate(input);
  input.takeRest();
  if (sides.length !== 2 || sides[1 - flowing].length === 0) return null;
  const implicit = input.over(sides[flowing]);
  const [autoFlow, dense] = anyOrder(implicit, keywords("auto-flow"), keywords("dense")) ?? [];
  if (!autoFlow) return null;
  const flow = literal((flowing === 0 ? "row" : "column") + (dense ? " dense" : ""));
  const sizes = implicit.takeRest();
  return flowing === 0
    ? [null, sides[1], null, flow, sizes]
    : [sides[0], null, null, flow, null, sizes];
}

const autoFlow = map(keywordSet(["row", "column"], ["dense"]), (words) => {
  const axis = words.includes("column") ? "column" : "row";
  return words.includes("dense") ? `${axis} dense` as const : axis;
});

const TEMPLATE_PARTS = ["grid-template-rows", "grid-template-columns", "grid-template-areas"];

export const GRID_PROPERTIES: readonly Property[] = [
  boxProperty("gridTemplateRows", "layout", "continuous", trackList),
  boxProperty("gridTemplateColumns", "layout", "continuous", trackList),
  boxProperty("gridTemplateAreas", "layout", "discrete", templateAreas),
  boxProperty("gridAutoRows", "layout", "continuous", spaceList(trackSize)),
  boxProperty("gridAutoColumns", "layout", "continuous", spaceList(trackSize)),
  boxProperty("gridAutoFlow", "layout", "discrete", autoFlow),
  shorthand("grid-template", TEMPLATE_PARTS, splitTemplate),
  shorthand(
    "grid",
    [...TEMPLATE_PARTS, "grid-auto-flow", "grid-auto-rows", "grid-auto-columns"],
    splitGrid,
  ),
  ...(["gridRowStart", "gridRowEnd", "gridColumnStart", "gridColumnEnd"] as const).map((key) =>
    boxProperty(key, "layout", "discrete", gridLine)
  ),
  placement("grid-row", ["grid-row-start", "grid-row-end"]),
  placement("grid-column", ["grid-column-start", "grid-column-end"]),
  placement("grid-area", [
    "grid-row-start",
    "grid-column-start",
    "grid-row-end",
    "grid-column-end",
  ]),
];
