// The An+B notation (css-syntax-3 §6).
import type { Stream } from "../syntax/stream.ts";

export type IndexTest = (index: number) => boolean;

const AN_PLUS_B = /^(?:([+-]?)(\d*)n(?: ?([+-]) ?(\d+))?|([+-]?\d+))$/;

/** Reads up to `of` or the end. */
export function parseAnPlusB(input: Stream): IndexTest | null {
  let text = "";
  while (!input.atEnd && input.peekKeyword() !== "of") {
    const { type, spaceBefore, spelling, name, text: symbol } = input.next();
    if (type !== "delim" && type !== "ident" && type !== "number" && type !== "dimension") {
      return null;
    }
    text += (spaceBefore && text ? " " : "") + (type === "delim" ? symbol : spelling + name);
  }
  const parts = AN_PLUS_B.exec(text === "odd" ? "2n+1" : text === "even" ? "2n" : text);
  if (!parts) return null;
  const [, stepSign, stepDigits, offsetSign = "+", offsetDigits = "0", only] = parts;
  const step = only ? 0 : Number(stepSign + (stepDigits || "1"));
  const offset = Number(only ?? offsetSign + offsetDigits);
  if (step === 0) return (index) => index === offset;
  return (index) => (index - offset) % step === 0 && (index - offset) / step >= 0;
}
