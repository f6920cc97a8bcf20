// The constraints on what is typed into a field (HTML §4.10.5, §4.10.20).
import { parseNonNegative, parseNumber } from "../dom/microsyntax.ts";
import type { Element } from "../dom/node.ts";
import { parseDate, parseDateAndTime, parseMonth, parseTime, parseWeek } from "./dates.ts";
import { isEmailAddress } from "./email.ts";
import { matchesPattern } from "./pattern.ts";

/** A type whose values lie on a line, and so can have `min`, `max` and `step`. */
interface NumericType {
  /** The text as a number of steps of size 1, or null if it is not valid. */
  parse(text: string): number | null;
  readonly defaultStep: number;
  /** How a value is written, for the placeholder and for messages. */
  readonly format: string;
}

export const ORDERED_TYPES: ReadonlyMap<string, NumericType> = new Map([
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
  if (step === null || step <= 0) return defaultStep;
  // As in Chromium, days, weeks and months are only stepped whole.
  return /^(date|week|month)$/.test(input.keyword("type")) ? Math.max(1, Math.round(step)) : step;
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

/** For what was typed into a field of that type, and is no value of it. */
export function badInputMessage(type: string): string {
  const format = type === "color" ? "#rrggbb" : ORDERED_TYPES.get(type)?.format;
  return format ? `Write it as ${format}.` : "Enter a number.";
}

function stepMessage(
  input: Element,
  { parse, defaultStep }: NumericType,
  text: string,
): string | null {
  const value = parse(text) ?? 0;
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

/** What is wrong with a sanitised value that is not empty. Lengths bind only what the user has edited. */
export function textMessage(
  field: Element,
  type: string,
  text: string,
  isEdited: boolean,
): string | null {
  const ordered = ORDERED_TYPES.get(type);
  if (ordered) return rangeMessage(field, type, text) ?? stepMessage(field, ordered, text);
  const values = type === "email" && field.has("multiple") ? text.split(",") : [text];
  if (type === "email" && !values.every(isEmailAddress)) {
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
