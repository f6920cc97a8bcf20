// The full line breaking algorithm (UAX #14), loaded when a page first has text that needs it.
import { LineBreaker } from "linebreak";
import type { Style } from "../style/style.ts";

/** Scripts that are written without spaces, and need a dictionary. Bounded, as ICU slows down. */
const UNSPACED = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]{2,2000}/g;
/** What `line-break` lets start a line as if it were an ideograph (css-text-3 §5.2). */
const SMALL_KANA = /[ぁぃぅぇぉっゃゅょゎゕゖァィゥェォッャュョヮヵヶーㇰ-ㇿｧ-ｰ]/g;
const WAVE_DASHES = /[〜゠]/g;
const LOOSE = /[々〻ゝゞヽヾ]/g;
const LOOSE_IN_CJK = /[・：；･‼⁇-⁉！？％￠＄￡￥]/g;
const IDEOGRAPH = "一";

let words: Intl.Segmenter | null = null;

/** Unlike §5.2, `loose` adds no break before "‐" or "–", nor between "…" and "…". */
function tailor(text: string, { lineBreak, lang }: Style): string {
  if (lineBreak === "strict") return text;
  const isCjk = /^(ja|zh)\b/i.test(lang);
  text = text.replace(SMALL_KANA, IDEOGRAPH);
  if (isCjk) text = text.replace(WAVE_DASHES, IDEOGRAPH);
  if (lineBreak !== "loose") return text;
  text = text.replace(LOOSE, IDEOGRAPH);
  return isCjk ? text.replace(LOOSE_IN_CJK, IDEOGRAPH) : text;
}

/** One entry for each offset of `text`: 1 where a line may start. */
export function findUnicodeBreaks(text: string, style: Style): Uint8Array {
  const breaks = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(tailor(text, style));
  for (let found; (found = breaker.nextBreak());) breaks[found.position] = 1;
  for (const { 0: phrase, index: start } of text.matchAll(UNSPACED)) {
    words ??= new Intl.Segmenter("th", { granularity: "word" });
    for (const { index, isWordLike } of words.segment(phrase)) {
      if (index > 0 && isWordLike) breaks[start + index] = 1;
    }
  }
  return breaks;
}
