// Stepping through numbers, dates and times (HTML §4.10.5.4), and the room that their fields need.
import type { PickerShape, SpinShape } from "../../dw/tree/resource.ts";
import { clamp } from "../../lout/geometry.ts";
import { parseNumber } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { ORDERED_TYPES, stepOf } from "./constraints.ts";

const DAY_MS = 86_400_000;
/** Allows for the error in dividing by a step such as 0.1. */
const TOLERANCE = 1e-7;

/** Empty past the dates that there are. */
const isoText = (time: number): string => new Date(Math.round(time)).toJSON() ?? "";
const clockText = (seconds: number): string =>
  isoText(seconds * 1000).slice(11, -1).replace(/(:00)?\.000$/, "");

/** A week belongs to the year of its Thursday, which 1970 began on. */
function weekText(week: number): string {
  const thursday = week * 7 * DAY_MS;
  const year = isoText(thursday).slice(0, 4);
  const number = Math.floor((thursday - Date.parse(`${year}-01-01`)) / DAY_MS / 7) + 1;
  return `${year}-W${String(number).padStart(2, "0")}`;
}

/** The inverse of each type's `parse`. */
const WRITERS: Record<string, (value: number) => string> = {
  "number": (value) => String(Number(value.toPrecision(15))),
  "date": (days) => isoText(days * DAY_MS).slice(0, 10),
  "time": clockText,
  "datetime-local": (seconds) => `${isoText(seconds * 1000).slice(0, 10)} ${clockText(seconds)}`,
  "month": (months) => isoText(Date.UTC(1970, months)).slice(0, 7),
  "week": weekText,
};

/** The present, by the local clock, as a value of that type. */
function now(type: string): number {
  const local = new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const days = Math.floor(local.getTime() / DAY_MS);
  if (type === "month") return (local.getUTCFullYear() - 1970) * 12 + local.getUTCMonth();
  if (type === "week") return Math.floor((days + 3) / 7);
  return type === "date" ? days : (local.getTime() - (type === "time" ? days * DAY_MS : 0)) / 1000;
}

/** The allowed value that is `steps` from `text`. An empty date starts at the present. */
export function stepped(input: Element, type: string, text: string, steps: number): string {
  const { parse, defaultStep } = ORDERED_TYPES.get(type)!;
  const limit = (name: string): number | null => parse(input.attribute(name) ?? "");
  const [min, max, value] = [limit("min"), limit("max"), parse(text.trim())];
  const allowedStep = stepOf(input, defaultStep);
  const step = allowedStep ?? defaultStep;
  const base = (allowedStep === null ? value : null) ?? min ?? limit("value") ?? 0;
  const below = (of: number): number => Math.floor((of - base) / step + TOLERANCE);
  const above = (of: number): number => Math.ceil((of - base) / step - TOLERANCE);
  const wanted = value === null && type !== "number"
    ? below(now(type))
    : (steps > 0 ? below : above)(value ?? 0) + steps;
  // A range of times that passes midnight has no ends to stop at.
  const isOpen = min !== null && max !== null && min > max;
  const count = isOpen ? wanted : clamp(wanted, above(min ?? -Infinity), below(max ?? Infinity));
  // Rounded to the step's precision, since 0.3 - 3 * 0.1 is not quite 0.
  const decimals = clamp(8 - Math.floor(Math.log10(step)), 0, 100);
  const result = WRITERS[type](Number((base + count * step).toFixed(decimals)));
  return parse(result) === null ? text : result;
}

export function spinShapeOf(input: Element, type: string, usualSize: number): SpinShape {
  if (type === "time" && (stepOf(input, 60) ?? 60) % 60 !== 0) return "time-with-seconds";
  if (type !== "number") return type as PickerShape;
  const [min, max] = ["min", "max"].map((name) => parseNumber(input.attribute(name)));
  const step = stepOf(input, 1);
  if (min === null || max === null || step === null) return { size: usualSize, isTight: false };
  // With both limits it is only as wide as its values.
  const parts = [min, max, step].map((value) => String(value).split(/(?=\.)/));
  const longest = (part: number): number =>
    Math.max(...parts.map((each) => each[part]?.length ?? 0));
  return { size: longest(0) + longest(1), isTight: true };
}
