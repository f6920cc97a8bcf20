// The predefined counter styles (css-counter-styles-3 §6 and §7), each built on first use.
import { type CounterStyle, DECIMAL } from "./counter_style.ts";

type LazyStyle = () => CounterStyle;

const run = (first: number, count: number): string[] =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(first + index));

const style = (
  system: CounterStyle["system"],
  symbols: Iterable<string>,
  more?: Partial<CounterStyle>,
): CounterStyle => ({ ...DECIMAL, system, symbols: [...symbols], ...more });

const digitsFrom = (zero: number): LazyStyle => () => style("numeric", run(zero, 10));
const letters = (symbols: string, suffix = ". "): LazyStyle => () =>
  style("alphabetic", symbols, { suffix });
const bullet = (symbol: string): LazyStyle => () => style("cyclic", symbol, { suffix: " " });
const cjkList = (symbols: string): LazyStyle => () =>
  style("fixed", symbols, { suffix: "、", fallback: "cjk-decimal" });

function additive(pairs: (readonly [number, string])[], max: number): CounterStyle {
  return style("additive", "", {
    additiveSymbols: pairs.sort((a, b) => b[0] - a[0]),
    ranges: [[1, max]],
  });
}

/** Letters that stand for 1 to 9, 10 to 90, 100 to 900 and so on. */
const byDecades = (symbols: Iterable<string>): (readonly [number, string])[] =>
  [...symbols].map((symbol, index) => [(index % 9 + 1) * 10 ** Math.floor(index / 9), symbol]);

function roman(numerals: string): CounterStyle {
  const weights = [1, 4, 5, 9, 10, 40, 50, 90, 100, 400, 500, 900, 1000];
  return additive(numerals.split(" ").map((numeral, index) => [weights[index], numeral]), 3999);
}

function hebrew(): CounterStyle {
  const alphabet = byDecades("אבגדהוזחטיכלמנסעפצקרשת");
  const thousands = alphabet.slice(0, 10).map(([weight, letter]) =>
    [weight * 1000, `${letter}׳`] as const
  );
  // 15 and 16 are written as 9 + 6 and 9 + 7, so 17 to 19 must be listed too.
  const teens = ["טו", "טז", "יז", "יח", "יט"].map((text, index) => [15 + index, text] as const);
  return additive([...alphabet, ...thousands, ...teens], 10_999);
}

/** Numbers under 10,000 with a marker for tens, hundreds and thousands (§7.1). */
function longhand(
  digits: string,
  markers: string,
  minus: string,
  manner: "chinese" | "chinese-informal" | "terse" | "full",
  suffix = "、",
): LazyStyle {
  const spell = (value: number): string => {
    const places = [...String(value)].map(Number).reverse();
    const words = places.map((digit, place) => {
      if (digit === 0) return "0";
      const dropsOne = digit === 1 && place > 0 &&
        (manner === "terse" || (manner === "chinese-informal" && value < 20));
      return (dropsOne ? "" : digits[digit]) + (place > 0 ? markers[place - 1] : "");
    });
    const text = words.reverse().join("").replace(/0+$/, "");
    return text.replace(/0+/g, manner.startsWith("chinese") ? digits[0] : "") || digits[0];
  };
  return () =>
    style(spell, "", {
      negative: [minus, ""],
      suffix,
      ranges: [[-9999, 9999]],
      fallback: "cjk-decimal",
    });
}

const LOWER_LATIN = letters("abcdefghijklmnopqrstuvwxyz");
const UPPER_LATIN = letters("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
const ARMENIAN: LazyStyle = () => additive(byDecades(run(0x531, 36)), 9999);
const TRADITIONAL_CHINESE = longhand("零一二三四五六七八九", "十百千", "負", "chinese-informal");

export const PREDEFINED_STYLES: Readonly<Record<string, LazyStyle>> = {
  decimal: () => DECIMAL,
  "decimal-leading-zero": () => ({ ...DECIMAL, pad: [2, "0"] }),
  disc: bullet("•"),
  circle: bullet("◦"),
  square: bullet("■"),
  "disclosure-open": bullet("▾"),
  "disclosure-closed": bullet("▸"),
  "lower-roman": () => roman("i iv v ix x xl l xc c cd d cm m"),
  "upper-roman": () => roman("I IV V IX X XL L XC C CD D CM M"),
  "lower-alpha": LOWER_LATIN,
  "lower-latin": LOWER_LATIN,
  "upper-alpha": UPPER_LATIN,
  "upper-latin": UPPER_LATIN,
  "lower-greek": letters("αβγδεζηθικλμνξοπρστυφχψω"),
  armenian: ARMENIAN,
  "upper-armenian": ARMENIAN,
  "lower-armenian": () => additive(byDecades(run(0x561, 36)), 9999),
  georgian: () => additive(byDecades("აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ"), 19_999),
  hebrew,
  "arabic-indic": digitsFrom(0x660),
  persian: digitsFrom(0x6f0),
  urdu: digitsFrom(0x6f0),
  devanagari: digitsFrom(0x966),
  bengali: digitsFrom(0x9e6),
  gurmukhi: digitsFrom(0xa66),
  gujarati: digitsFrom(0xae6),
  oriya: digitsFrom(0xb66),
  tamil: digitsFrom(0xbe6),
  telugu: digitsFrom(0xc66),
  kannada: digitsFrom(0xce6),
  malayalam: digitsFrom(0xd66),
  thai: digitsFrom(0xe50),
  lao: digitsFrom(0xed0),
  tibetan: digitsFrom(0xf20),
  myanmar: digitsFrom(0x1040),
  cambodian: digitsFrom(0x17e0),
  khmer: digitsFrom(0x17e0),
  mongolian: digitsFrom(0x1810),
  "cjk-decimal": () =>
    style("numeric", "〇一二三四五六七八九", { suffix: "、", ranges: [[0, Infinity]] }),
  "cjk-earthly-branch": cjkList("子丑寅卯辰巳午未申酉戌亥"),
  "cjk-heavenly-stem": cjkList("甲乙丙丁戊己庚辛壬癸"),
  hiragana: letters(
    "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん",
    "、",
  ),
  "hiragana-iroha": letters(
    "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす",
    "、",
  ),
  katakana: letters(
    "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
    "、",
  ),
  "katakana-iroha": letters(
    "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス",
    "、",
  ),
  "japanese-informal": longhand("〇一二三四五六七八九", "十百千", "マイナス", "terse"),
  "japanese-formal": longhand("零壱弐参四伍六七八九", "拾百阡", "マイナス", "full"),
  "korean-hangul-formal": longhand("영일이삼사오육칠팔구", "십백천", "마이너스 ", "full", ", "),
  "korean-hanja-informal": longhand("零一二三四五六七八九", "十百千", "마이너스 ", "terse", ", "),
  "korean-hanja-formal": longhand("零壹貳參四五六七八九", "拾百仟", "마이너스 ", "full", ", "),
  "simp-chinese-informal": longhand("零一二三四五六七八九", "十百千", "负", "chinese-informal"),
  "simp-chinese-formal": longhand("零壹贰叁肆伍陆柒捌玖", "拾佰仟", "负", "chinese"),
  "trad-chinese-informal": TRADITIONAL_CHINESE,
  "trad-chinese-formal": longhand("零壹貳參肆伍陸柒捌玖", "拾佰仟", "負", "chinese"),
  "cjk-ideographic": TRADITIONAL_CHINESE,
};
