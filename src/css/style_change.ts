// What a change of style calls for, from the costs in the table of properties.
import { containsFixed, makesLayer } from "../dw/style/queries.ts";
import { modifyStyle, type Style } from "../dw/style/style.ts";
import { isEqual } from "../lout/equality.ts";
import type { FinishedValues } from "./computed/values.ts";
import { CHANGE_COSTS, type ChangeCost } from "./properties/property.ts";
import { LANGUAGE, LONGHANDS } from "./properties/registry.ts";

/** The fields of the properties that have one cost. */
interface CostGroup {
  readonly cost: ChangeCost;
  readonly boxFields: readonly (keyof Style)[];
  readonly valueFields: readonly (keyof FinishedValues)[];
}

/** They may make a box a layer or a containing block. Dw knows whether that moves anything. */
const ROLE_FIELDS: readonly (keyof Style)[] = ["forcesStackingContext", "forcesContainingBlock"];

/** What is done to a box's finished picture. No anonymous box or control reads any of it. */
const EFFECT_FIELDS: readonly (keyof Style)[] = [
  ...ROLE_FIELDS,
  "opacity",
  "transform",
  "transformOrigin",
  "transformOriginZ",
  "filter",
  "clipPath",
];

let costliestFirst: readonly CostGroup[] | null = null;

function groupOf(cost: ChangeCost): CostGroup {
  const properties = [...LONGHANDS, LANGUAGE].filter((property) => property.cost === cost);
  const fields = properties.flatMap(({ boxFields }) => boxFields)
    .filter((field) => !ROLE_FIELDS.includes(field));
  return {
    cost,
    boxFields: [...new Set(cost === "overflow" ? [...fields, ...ROLE_FIELDS] : fields)],
    valueFields: [...new Set(properties.flatMap(({ valueFields }) => valueFields))],
  };
}

const changesRole = (from: Style, to: Style): boolean =>
  makesLayer(from) !== makesLayer(to) || containsFixed(from) !== containsFixed(to);

/** The cost of the costliest property that differs. */
export function styleChange(from: FinishedValues, to: FinishedValues): ChangeCost {
  if (from === to) return "none";
  costliestFirst ??= CHANGE_COSTS.filter((cost) => cost !== "none").map(groupOf).reverse();
  const cost =
    costliestFirst.find(({ boxFields, valueFields }) =>
      boxFields.some((key) => !isEqual(from.box[key], to.box[key])) ||
      valueFields.some((key) => !isEqual(from[key], to[key]))
    )?.cost ?? "none";
  return (cost === "none" || cost === "paint") && changesRole(from.box, to.box) ? "overflow" : cost;
}

export function changesOnlyEffects(from: Style, to: Style): boolean {
  return (Object.keys(from) as (keyof Style)[])
    .every((key) => isEqual(from[key], to[key]) || EFFECT_FIELDS.includes(key));
}

export function withEffectsOf(source: Style, style: Style): Style {
  return modifyStyle(style, Object.fromEntries(EFFECT_FIELDS.map((key) => [key, source[key]])));
}
