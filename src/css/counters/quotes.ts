import type { QuotePair } from "../computed/generated.ts";
import type { FinishedValues } from "../computed/values.ts";

/** The outer and inner marks of the languages that do not use English ones, from Unicode CLDR. */
const MARKS: Readonly<Record<string, string>> = {
  "«»“”": "ca el es it pt-pt",
  "«»«»": "fr",
  "«»‹›": "am fa fr-ch",
  "«»‘’": "nb nn no",
  "«»„“": "be ky ru uk",
  "„“‚‘": "cs de et hr is mk sk sl",
  "„“„“": "bg lt",
  "„“‘‘": "sr",
  "„”«»": "pl ro",
  "„”»«": "hu",
  "””’’": "fi he sv",
  "”“’‘": "ar ur",
  "‘’“”": "nl",
  "「」『』": "ja zh-hant zh-tw zh-hk",
};

function marksOf(language: string): string {
  // No entry has more than two subtags.
  for (const count of [2, 1]) {
    const tag = language.split("-", count).join("-").toLowerCase();
    for (const marks in MARKS) if (MARKS[marks].split(" ").includes(tag)) return marks;
  }
  return "“”‘’";
}

/** The marks for each depth of quotation, outermost first. */
export function quotesOf({ quotes, box }: FinishedValues): readonly QuotePair[] {
  if (quotes !== "auto") return quotes;
  const [open, close, innerOpen, innerClose] = marksOf(box.lang);
  return [[open, close], [innerOpen, innerClose]];
}
