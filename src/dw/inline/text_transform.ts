// `text-transform` (css-text-3 §2.1).
import type { Style } from "../style/style.ts";

/** The languages whose case mappings differ from the default. */
const TAILORED = /^(tr|az|lt|el)\b/i;
/** A function, since building its character classes takes a millisecond. */
const wordInitial = (): RegExp =>
  /(?<![\p{L}\p{N}\p{M}\u24b6-\u24e9_\u00ad]|\p{L}['’.·])[\p{Ll}\u01c4-\u01ca\u01f1\u2170-\u217f\u24d0-\u24e9]/gu;
/** The title-case forms of the Latin digraphs, each between its upper- and lower-case forms. */
const DIGRAPHS = [0x1c5, 0x1c8, 0x1cb, 0x1f2];
const SMALL_KANA =
  "ぁぃぅぇぉゕゖっゃゅょゎァィゥェォヵㇰヶㇱㇲッㇳㇴㇵㇶㇷㇸㇹㇺャュョㇻㇼㇽㇾㇿヮｧｨｩｪｫｯｬｭｮ𛄲𛅐𛅑𛅒𛅕𛅤𛅥𛅦𛅧";
const LARGE_KANA =
  "あいうえおかけつやゆよわアイウエオカクケシスツトヌハヒフヘホムヤユヨラリルレロワｱｲｳｴｵﾂﾔﾕﾖこゐゑをコヰヱヲン";
const NARROW_SIGNS = " ¢£¬¯¦¥₩";
const WIDE_SIGNS = "\u3000￠￡￢￣￤￥￦";

const MATH_SIGNS = new Map([..."ıȷϴ∇∂ϵϑϰϕϱϖ"].map((sign, at) => [sign, [..."𝚤𝚥𝛳𝛻𝜕𝜖𝜗𝜘𝜙𝜚𝜛"][at]]));

function titleCase(letter: string, locale: string): string {
  const code = letter.charCodeAt(0);
  const digraph = DIGRAPHS.find((title) => Math.abs(title - code) <= 1);
  if (digraph) return String.fromCharCode(digraph);
  // Georgian has capitals, but does not start words with them.
  if (code >= 0x10d0 && code <= 0x10ff) return letter;
  // Greek letters with an iota below keep it there.
  if (code >= 0x1f80 && code <= 0x1faf) return String.fromCharCode(code | 8);
  if (code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3) return String.fromCharCode(code + 9);
  const upper = locale && locale !== "el" ? letter.toLocaleUpperCase(locale) : letter.toUpperCase();
  // Of a ligature such as "ﬁ", only the first letter is a capital.
  return upper.replace(
    /(?<=\p{Lu}.*)\p{Lu}/gu,
    (rest) => rest === "Ι" ? "\u0345" : rest.toLowerCase(),
  );
}

function capitalise(text: string, before: string, locale: string): string {
  return (before + text)
    .replace(wordInitial(), (letter) => titleCase(letter, locale))
    .slice(before.length);
}

function toFullWidth(text: string): string {
  return text
    .replace(/[\uff61-\uff9f]/g, (kana) => kana.normalize("NFKC"))
    .replace(/[ -~¢£¬¯¦¥₩]/g, (character) =>
      WIDE_SIGNS[NARROW_SIGNS.indexOf(character)] ??
        String.fromCharCode(character.charCodeAt(0) + 0xfee0));
}

function toFullSizeKana(text: string): string {
  const small = [...SMALL_KANA];
  return text.replace(/[^\0-\u3040]/gu, (kana) => LARGE_KANA[small.indexOf(kana)] ?? kana);
}

/** A lone letter is a variable, and is set in mathematical italics (MathML Core §4.2). */
function toMathItalic(text: string): string {
  if (text === "h") return "\u210e";
  const code = text.length === 1 ? text.charCodeAt(0) : 0;
  if (code >= 0x41 && code <= 0x5a) return String.fromCodePoint(0x1d434 + code - 0x41);
  if (code >= 0x61 && code <= 0x7a) return String.fromCodePoint(0x1d44e + code - 0x61);
  if (code >= 0x391 && code <= 0x3a9) return String.fromCodePoint(0x1d6e2 + code - 0x391);
  if (code >= 0x3b1 && code <= 0x3c9) return String.fromCodePoint(0x1d6fc + code - 0x3b1);
  return code ? MATH_SIGNS.get(text) ?? text : text;
}

/** `before` is the end of the paragraph's text so far, which tells where words start. */
export function transformText(text: string, style: Style, before: string): string {
  const locale = TAILORED.exec(style.lang)?.[1].toLowerCase() ?? "";
  switch (style.textTransform) {
    case "uppercase":
      return locale ? text.toLocaleUpperCase(locale) : text.toUpperCase();
    case "lowercase":
      return locale ? text.toLocaleLowerCase(locale) : text.toLowerCase();
    case "capitalize":
      return capitalise(text, before, locale);
    case "full-width":
      return toFullWidth(text);
    case "full-size-kana":
      return toFullSizeKana(text);
    case "math-auto":
      return toMathItalic(text);
    default:
      return text;
  }
}
