// The small languages of attribute values (HTML §2.3).
import { parseColorText } from "../../css/mod.ts";

const SPACES = /[ \t\n\f\r]+/g;

export const isBlank = (text: string): boolean => !/[^ \t\n\f\r]/.test(text);

export const collapseSpaces = (text: string): string =>
  text.replace(SPACES, " ").replace(/^ | $/g, "");

/** Unlike `trim`, it leaves the spaces that are not ASCII. */
export const stripSpaces = (text: string): string =>
  text.replace(/^[ \t\n\f\r]+|(?<![ \t\n\f\r])[ \t\n\f\r]+$/g, "");

export const splitOnSpaces = (text: string): string[] => text.match(/[^ \t\n\f\r]+/g) ?? [];

export function parseInteger(text: string | null): number | null {
  const match = text === null ? null : /^[ \t\n\f\r]*([-+]?\d+)/.exec(text);
  const value = match ? Number(match[1]) : Infinity;
  return Math.abs(value) < 2 ** 31 ? value + 0 : null;
}

export function parseNonNegative(text: string | null): number | null {
  const value = parseInteger(text);
  return value !== null && value >= 0 ? value : null;
}

/** Only a valid floating-point number, with nothing around it. */
export function parseNumber(text: string | null): number | null {
  const isValid = text !== null && /^-?(\d+(\.\d+)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
  return isValid && Number.isFinite(Number(text)) ? Number(text) : null;
}

/** A length or a percentage, in CSS syntax. */
export function parseDimension(text: string): string | null {
  const match = /^[ \t\n\f\r]*(\d+(?:\.\d+)?)\.?([%*]?)/.exec(text);
  return match && match[2] !== "*" ? match[1] + (match[2] || "px") : null;
}

/** A colour in CSS syntax, from anything at all (§2.3.6). */
export function parseLegacyColor(text: string): string | null {
  const value = text.trim().toLowerCase();
  if (text === "" || value === "transparent") return null;
  if (/^#[0-9a-f]{3}$/.test(value)) return value;
  if (/^[a-z]+$/.test(value) && parseColorText(value) !== null) return value;
  const digits = value.slice(0, 128).replace(/^#/, "").replace(/[^0-9a-f]/g, "0");
  const length = Math.max(1, Math.ceil(digits.length / 3));
  const padded = digits.padEnd(3 * length, "0");
  let parts = [0, 1, 2].map((i) => padded.slice(i * length, (i + 1) * length).slice(-8));
  while (parts[0].length > 2 && parts.every((part) => part[0] === "0")) {
    parts = parts.map((part) => part.slice(1));
  }
  return "#" + parts.map((part) => part.slice(0, 2).padStart(2, "0")).join("");
}

/** `text` as a CSS string, whatever it holds. */
export function cssString(text: string): string {
  return `"${text.replace(/["\\\n\r\f]/g, (c) => `\\${c.charCodeAt(0).toString(16)} `)}"`;
}
