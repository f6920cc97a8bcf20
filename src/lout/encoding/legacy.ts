// Chooses among the legacy encodings. Given only a "£", a "©" or a Dutch "ï", the detector leans to
// Central Europe, so text that makes sense as Western is taken as such first.

const WESTERN = "windows-1252";

/** The letters beyond ASCII of French, German, Spanish, Catalan, Portuguese, Italian and so on. */
const ALPHABETS = [
  "àâçèéêëîïôùûüœ",
  "äöüßé",
  "áéíñóúü",
  "àçèéíïòóúü",
  "àáâãçéêíóôõú",
  "àèéìòù",
  "èéëïóöü",
  "åäöé",
  "åæøé",
];
const LETTER = "a-zA-ZÀ-ÖØ-öø-ÿŒœ";
/** Other encodings have letters at most of these codes, so a sign's place in a word counts. */
const SIGN_IN_ITS_PLACE = new RegExp(
  [
    "[\\xa0\\xad’´·–—…]",
    `(?<![${LETTER}])[«»¿¡“‘„‚µ°•€]`,
    `[«»“”‘®™ºª°²€](?![${LETTER}])`,
    `(?<![${LETTER}])[¢£¥§©±³¶¼½¾×÷](?![${LETTER}])`,
  ].join("|"),
  "g",
);
/** Another script, read as Western, has long runs beyond ASCII. A rule or a gap repeats one sign. */
const FOREIGN_RUN = /[À-ÿ]{3}|([^\0-\x7f\xa0])(?!\1)[^\0-\x7f\xa0]{3}/;

/** Hungarian "ő" and Polish "ń" have the codes of these letters, but not their neighbours. */
const FOREIGN_PAIR = /õ(?!e)|ñ(?![aeiouáéíóú])/i;

/** Western letters and punctuation in UTF-8, which a page made of several sources may mix in. */
const STRAY_UTF8 = /(?:[ÂÃ]|â€)[^\0-\x7fÀ-ÿ]/g;

function readsAsWestern(bytes: Uint8Array): boolean {
  const text = new TextDecoder(WESTERN).decode(bytes).replace(STRAY_UTF8, "e");
  if (FOREIGN_RUN.test(text) || FOREIGN_PAIR.test(text)) return false;
  const letters = [
    ...new Set(text.replace(SIGN_IN_ITS_PLACE, "").replace(/[\0-\x7f]+/g, "").toLowerCase()),
  ];
  return ALPHABETS.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
}

/** The country in the name of the `host` that sent the bytes is a hint. */
export async function guessLegacyEncoding(bytes: Uint8Array, host: string): Promise<string> {
  const country = /\.([a-z]{2}|xn--[a-z\d-]+)\.?$/.exec(host)?.[1];
  const isWestern = readsAsWestern(bytes);
  if (isWestern && !country) return WESTERN;
  const { detectEncoding } = await import("./detector.ts");
  const domain = country ?? "com";
  const usual = detectEncoding(new Uint8Array(0), domain);
  return isWestern && usual === WESTERN ? WESTERN : detectEncoding(bytes, domain);
}
