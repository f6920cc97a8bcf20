// The constraints on what is typed into a field (HTML §4.10.5, §4.10.20).
import { parseNonNegative, parseNumber } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { matchesPattern } from "./pattern.ts";

/** A type whose values lie on a line, and so can have `min`, `max` and `step`. */
interface Ordered {
  /** The text as a number of steps of size 1, or null if it is not valid. */
  parse(text: string): number | null;
  readonly defaultStep: number;
  /** How a value is written, for the placeholder and for messages. */
  readonly format: string;
}

const DAY_SECONDS = 86_400;
const EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[\p{L}\d](?:[\p{L}\d-]{0,62})(?:\.[\p{L}\d][\p{L}\d-]{0,62})*$/u;

function parseDate(text: string): number | null {
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN;
  const isReal = !Number.isNaN(time) && new Date(time).toISOString().startsWith(text);
  return isReal ? time / 1000 / DAY_SECONDS : null;
}

function parseTime(text: string): number | null {
  const match = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/.exec(text);
  return match && Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

function parseDateAndTime(text: string): number | null {
  const [date, time] = [parseDate(text.slice(0, 10)), parseTime(text.slice(11))];
  return date === null || time === null || !/^[T ]$/.test(text[10])
    ? null
    : date * DAY_SECONDS + time;
}

function parseMonth(text: string): number | null {
  const match = /^(\d{4})-(0[1-9]|1[0-2])$/.exec(text);
  return match && (Number(match[1]) - 1970) * 12 + Number(match[2]) - 1;
}

function parseWeek(text: string): number | null {
  const match = /^(\d{4})-W(\d\d)$/.exec(text);
  if (!match) return null;
  // The first week of a year is the one with its fourth day.
  const firstWeek = (year: number): number =>
    Math.floor((Date.UTC(year, 0, 4) / 1000 / DAY_SECONDS + 3) / 7);
  const [year, week] = [Number(match[1]), Number(match[2])];
  return week >= 1 && firstWeek(year) + week <= firstWeek(year + 1)
    ? firstWeek(year) + week - 1
    : null;
}

export const ORDERED_TYPES: ReadonlyMap<string, Ordered> = new Map([
  ["number", { parse: parseNumber, defaultStep: 1, format: "" }],
  ["date", { parse: parseDate, defaultStep: 1, format: "YYYY-MM-DD" }],
  ["time", { parse: parseTime, defaultStep: 60, format: "HH:MM" }],
  ["datetime-local", { parse: parseDateAndTime, defaultStep: 60, format: "YYYY-MM-DD HH:MM" }],
  ["month", { parse: parseMonth, defaultStep: 1, format: "YYYY-MM" }],
  ["week", { parse: parseWeek, defaultStep: 1, format: "YYYY-Www" }],
]);

/** Null for `step=any`. */
export function stepOf(input: Element, defaultStep: number): number | null {
  if (input.keyword("step") === "any") return null;
  const step = parseNumber(input.attribute("step"));
  return step !== null && step > 0 ? step : defaultStep;
}

export function rangeMessage(input: Element, type: string, text: string): string | null {
  const parse = ORDERED_TYPES.get(type)?.parse;
  const value = parse?.(text) ?? null;
  if (!parse || value === null) return null;
  const [minText, maxText] = [input.attribute("min") ?? "", input.attribute("max") ?? ""];
  const [min, max] = [parse(minText) ?? -Infinity, parse(maxText) ?? Infinity];
  // A range of times may pass midnight.
  if (type === "time" && min > max && (value >= min || value <= max)) return null;
  if (value < min) return `The value must be at least ${minText}.`;
  return value > max ? `The value must be at most ${maxText}.` : null;
}

function orderedMessage(input: Element, ordered: Ordered, text: string): string | null {
  const { parse, format, defaultStep } = ordered;
  const value = parse(text);
  if (value === null) return format ? `Write it as ${format}.` : "Enter a number.";
  const step = stepOf(input, defaultStep);
  const base = parse(input.attribute("min") ?? "") ?? parse(input.attribute("value") ?? "") ?? 0;
  const steps = step === null ? 0 : (value - base) / step;
  return Math.abs(steps - Math.round(steps)) > 1e-7
    ? `The value must go in steps of ${step}.`
    : null;
}

function lengthMessage(field: Element, { length }: string): string | null {
  const min = parseNonNegative(field.attribute("minlength")) ?? 0;
  const max = parseNonNegative(field.attribute("maxlength")) ?? Infinity;
  if (length < min) return `Enter at least ${min} characters.`;
  return length > max ? `Enter at most ${max} characters.` : null;
}

/** What is wrong with `text`, which is not empty. Lengths bind only what the user has edited. */
export function textMessage(
  field: Element,
  type: string,
  text: string,
  isEdited: boolean,
): string | null {
  const ordered = ORDERED_TYPES.get(type);
  if (ordered) return rangeMessage(field, type, text) ?? orderedMessage(field, ordered, text);
  if (type === "color") return /^#[0-9a-f]{6}$/.test(text) ? null : "Write the colour as #rrggbb.";
  const values = type === "email" && field.has("multiple") ? text.split(",") : [text];
  if (type === "email" && !values.every((value) => EMAIL.test(value))) {
    return "Enter an email address.";
  }
  if (type === "url" && !URL.canParse(text)) {
    return "Enter a whole URL, such as https://example.org/.";
  }
  const pattern = type === "textarea" ? null : field.attribute("pattern");
  if (pattern !== null && !matchesPattern(pattern, values, isEdited)) {
    return `Use the format that is asked for. ${field.attribute("title") ?? ""}`.trim();
  }
  return isEdited ? lengthMessage(field, text) : null;
}
