import assert from "node:assert/strict";
import * as fc from "fast-check";
import {
  type Font,
  GlyphList,
  NO_LIGATURES,
  RIGHT_TO_LEFT,
} from "../../../src/dw/graphics/font.ts";
import { createStyle, type StyleAttrs } from "../../../src/dw/style/style.ts";
import { Fontconfig } from "../../../src/fltk_like/text/fontconfig.ts";
import { Fonts } from "../../../src/fltk_like/text/fonts.ts";
import {
  DIRECTION_LTR,
  MAX_SETTINGS_PER_FACE,
  NativeFont,
  ShapingSettings,
} from "../../../src/fltk_like/text/harfbuzz.ts";
import { LIMITS } from "../../../src/lout/limits.ts";
import { fontConfigFile, testFonts, writeFontConfig } from "../../support/fonts.ts";

const worldConfig = writeFontConfig(
  "/usr/share/fonts/truetype/dejavu",
  "/usr/share/fonts/truetype/noto",
);
const world = new Fonts({ configFile: worldConfig });
const GENERICS = ["serif", "sans-serif", "monospace"];

function font(families: string, changes: Partial<StyleAttrs> = {}, fonts = testFonts()) {
  const fontFamily = families.split(", ").map((name) => ({
    name,
    generic: GENERICS.includes(name),
  }));
  return fonts.getFont(createStyle({ fontFamily, ...changes }));
}

function shape(font: Font, text: string, mode = 0, start = 0, end = text.length) {
  const advances = new Float32Array(end - start);
  const list = new GlyphList();
  const usesFallback = font.shape(text, start, end, mode, advances, 0, list);
  const faces = list.faces.slice(0, list.count);
  return {
    usesFallback,
    faces,
    advances: [...advances],
    width: advances.reduce((sum, advance) => sum + advance, 0),
    ids: list.ids.slice(0, list.count),
    files: faces.map(({ file }) => file.replace(/.*\/|\.ttf$/g, "")),
  };
}

const fileOf = (font: Font) => shape(font, "a").files[0];

Deno.test("a family that is not installed is skipped, and an alias is followed", () => {
  assert.equal(fileOf(font("No Such Font, monospace")), "LiberationMono-Regular");
  assert.equal(fileOf(font("No Such Font")), "LiberationSerif-Regular");
  assert.equal(fileOf(font("arial, monospace")), "LiberationSans-Regular");
  assert.equal(fileOf(font("Helvetica, monospace")), "LiberationSans-Regular");
});

Deno.test("settings choose the generic families, unless their choice is missing", () => {
  const generics = { serif: "Square", monospace: "No Such Font" };
  const fonts = new Fonts({ configFile: fontConfigFile(), generics });
  assert.equal(fileOf(font("serif", {}, fonts)), "Square");
  assert.equal(fileOf(font("monospace", {}, fonts)), "LiberationMono-Regular");
});

Deno.test("bold and italic are real where the family has them, and synthetic elsewhere", () => {
  const boldItalic = { fontWeight: 700, fontStyle: "italic" } as const;
  const [real] = shape(font("serif", boldItalic), "a").faces;
  assert.match(real.file, /BoldItalic/);
  assert.deepEqual([real.syntheticBold, real.syntheticItalic], [false, false]);
  const [made] = shape(font("Square", boldItalic), "a").faces;
  assert.deepEqual([made.syntheticBold, made.syntheticItalic], [true, true]);
});

Deno.test("equal attributes give the same font", () => {
  assert.equal(font("serif", { fontSize: 20 }), font("serif", { fontSize: 20, color: 1 }));
  assert.notEqual(font("serif", { fontSize: 20 }), font("serif", { fontSize: 21 }));
});

Deno.test("metrics and advances are rounded as in Chromium", () => {
  const { ascent, descent, lineGap } = font("serif").metrics;
  assert.deepEqual([ascent, descent, lineGap], [14, 3, 1]);
  assert.deepEqual(shape(font("serif"), "mie W").advances, [12, 4, 7, 4, 15]);
  assert.equal(shape(font("serif"), "AV".repeat(100)).width, 2002);
  assert.equal(shape(font("monospace", { fontSize: 13 }), "m").width, 8);
  assert.equal(shape(font("monospace", { fontSize: 14.4 }), "m").width, 8);
});

Deno.test("advances can be fractional", () => {
  const fonts = new Fonts({ configFile: fontConfigFile(), fractionalAdvances: true });
  assert.equal(shape(font("monospace", { fontSize: 13 }, fonts), "m").width.toFixed(2), "7.80");
});

Deno.test("features turn kerning and ligatures off", () => {
  assert.equal(shape(font("serif", { fontFeatures: [["kern", 0]] }), "AV").width, 24);
  const dejaVu = font("DejaVu Sans", {}, world);
  const { ids, advances } = shape(dejaVu, "fi");
  assert.equal(ids.length, 1);
  assert.equal(advances[0], advances[1]);
  assert.equal(shape(dejaVu, "fi", NO_LIGATURES).ids.length, 2);
  assert.equal(
    shape(font("DejaVu Sans", { fontFeatures: [["liga", 0]] }, world), "fi").ids.length,
    2,
  );
});

Deno.test("pairs and cached words give the width that HarfBuzz gives the whole text", async () => {
  const fonts = new Fonts({ configFile: worldConfig, fractionalAdvances: true });
  const letters = fc.constantFrom(..."AVTWYfilo .,-1éü’");
  for (const family of ["serif", "DejaVu Serif"]) {
    const oneUnitAPixel = font(family, { fontSize: 2048 }, fonts);
    const native = new NativeFont(shape(oneUnitAPixel, "a").faces[0].file, 0);
    await fc.assert(
      fc.property(fc.string({ unit: letters, maxLength: 30 }), (text) => {
        // The letter first makes the script Latin, as it is in the text around any real word.
        text = "o" + text;
        const glyphs = native.shape(
          text,
          0,
          text.length,
          DIRECTION_LTR,
          new ShapingSettings("", []),
        );
        const expected = glyphs.reduce((sum, { advance }) => sum + advance, 0);
        assert.ok(Math.abs(shape(oneUnitAPixel, text).width - expected) < 0.01);
      }),
      { seed: 1, numRuns: 400 },
    );
  }
});

Deno.test("each grapheme falls back by itself: first on the list, then on any font", () => {
  const listed = shape(font("Square, monospace"), "aжb");
  assert.deepEqual(listed.files, ["Square", "LiberationMono-Regular", "Square"]);
  assert.ok(listed.usesFallback);
  const found = shape(font("serif"), "a一");
  assert.deepEqual(found.files, ["LiberationSerif-Regular", "Square"]);
  assert.ok(!found.ids.includes(0));
  assert.ok(!shape(font("serif"), "ab").usesFallback);
});

Deno.test("emoji come from the colour font, and a sequence is one glyph", () => {
  const dejaVu = font("DejaVu Sans", {}, world);
  assert.deepEqual(shape(dejaVu, "😀").files, ["NotoColorEmoji"]);
  assert.deepEqual(shape(dejaVu, "👩‍👩‍👧").files, ["NotoColorEmoji"]);
  assert.deepEqual(shape(dejaVu, "❤\ufe0f").files[0], "NotoColorEmoji");
  assert.deepEqual(shape(dejaVu, "❤1").files, ["DejaVuSans", "DejaVuSans"]);
});

Deno.test("Arabic letters join, also with letters outside the range", () => {
  const serif = font("serif", {}, world);
  const [last, middle, first] = shape(serif, "ععع", RIGHT_TO_LEFT).ids;
  const [alone] = shape(serif, "ع", RIGHT_TO_LEFT).ids;
  assert.equal(new Set([first, middle, last, alone]).size, 4);
  assert.deepEqual(shape(serif, "ععع", RIGHT_TO_LEFT, 1, 2).ids, [middle]);
});

Deno.test("letters join across a soft hyphen, on either side of a line's end", () => {
  const serif = font("serif", {}, world);
  for (const letter of ["ع", "ܒ", "𞤣"]) {
    const [last, first] = shape(serif, letter + letter, RIGHT_TO_LEFT).ids;
    const text = `${letter}\u00ad${letter}`;
    const cut = letter.length + 1;
    assert.ok(shape(serif, text, RIGHT_TO_LEFT, 0, cut).ids.includes(first), letter);
    assert.deepEqual(shape(serif, text, RIGHT_TO_LEFT, cut).ids, [last], letter);
    assert.ok(shape(serif, text, RIGHT_TO_LEFT, cut - 1).ids.includes(last), letter);
  }
});

Deno.test("text in a fallback font is shaped as if that font had been asked for", async () => {
  const syllables = {
    Khmer: ["ភា", "ខ្មែ", "រ", "ត្រី", "ស្ត្រី", "ក្រោ"],
    Myanmar: ["မြ", "န်", "ကြော်", "င်္ဘော", "က္က"],
    Kannada: ["ಕ", "ನ್ನ", "ರ್ನಾ", "ಕೋ"],
    Sinhala: ["සිං", "ශ්\u200dරී", "කෝ"],
    Balinese: ["ᬩ", "ᬮᬶ", "ᬓ᭄ᬓᭀ"],
  };
  for (const [script, units] of Object.entries(syllables)) {
    const family = `Noto Sans ${script}`;
    // Long enough to be shaped in parts.
    const words = fc.string({ unit: fc.constantFrom(...units), maxLength: 60, size: "max" });
    await fc.assert(
      fc.property(words, (word) => {
        const own = shape(font(family, {}, world), word);
        const { native } = own.faces[0]?.typeface ?? {};
        const whole = native?.shape(
          word,
          0,
          word.length,
          DIRECTION_LTR,
          new ShapingSettings("", []),
        );
        assert.deepEqual(own.ids, whole?.map(({ id }) => id) ?? []);
        assert.deepEqual(shape(font(`serif, ${family}`, {}, world), word).ids, own.ids);
        const found = shape(font("serif", {}, world), word);
        assert.ok(!found.ids.includes(0) && new Set(found.files).size <= 1);
      }),
      { seed: 1, numRuns: 20 },
    );
  }
});

Deno.test("small capitals are made from capitals at 70%", () => {
  const { ids, faces } = shape(
    font("serif", { fontSize: 20, fontVariantCaps: "small-caps" }),
    "Aa",
  );
  assert.equal(ids[0], ids[1]);
  assert.deepEqual(faces.map(({ size }) => size), [20, 14]);
});

Deno.test("a missing icon keeps its room and draws nothing, where a missing letter is a box", () => {
  const [icon, letter] = ["\ue123", "\u{10900}"].map((text) => shape(font("serif"), text));
  assert.deepEqual([icon.ids, letter.ids], [[], [0]]);
  assert.ok(icon.width > 0 && icon.width === letter.width);
});

Deno.test("formatting characters take no room, and missing spaces get their proper width", () => {
  const square = font("Square", { fontSize: 10 });
  assert.deepEqual(shape(square, "a\u00ad\u200b\u2060b").advances, [10, 0, 0, 0, 10]);
  assert.deepEqual(shape(square, "\u2002\u2003").advances, [5, 10]);
});

Deno.test("any text at any size shapes to finite advances", async () => {
  const sizes = fc.constantFrom(0, 0.01, 16, 1e9, NaN);
  const units = fc.oneof(fc.integer({ min: 0, max: 0x700 }), fc.integer({ min: 0, max: 0xffff }));
  await fc.assert(
    fc.property(fc.array(units, { maxLength: 12 }), sizes, fc.nat(3), (codes, fontSize, mode) => {
      const text = String.fromCharCode(...codes);
      assert.ok(
        shape(font("serif", { fontSize }, world), text, mode).advances.every(Number.isFinite),
      );
    }),
    { seed: 1, numRuns: 200 },
  );
});

Deno.test("a system without fonts says what to install", () => {
  const configFile = Deno.makeTempFileSync();
  Deno.writeTextFileSync(
    configFile,
    `<fontconfig><cachedir>${configFile}.d</cachedir></fontconfig>`,
  );
  assert.throws(() => font("serif", {}, new Fonts({ configFile })), /apt install fonts-liberation/);
  Deno.removeSync(configFile);
});

Deno.test("past the limit of searches, known fonts stand in until there is a pause [limit: fontSearches]", () => {
  const { match, fallbacks } = Fontconfig.prototype;
  let searches = 0, now = 0;
  const counted = (search) =>
    function (...args) {
      searches++;
      return search.apply(this, args);
    };
  Object.assign(Fontconfig.prototype, { match: counted(match), fallbacks: counted(fallbacks) });
  performance.now = () => now;
  try {
    const fonts = new Fonts({ configFile: fontConfigFile() });
    font("Arial", {}, fonts);
    for (let index = 0; index < 2 * LIMITS.fontSearches.value; index++) {
      const lang = [...index.toString(26)].map((digit) => (parseInt(digit, 26) + 10).toString(36));
      const changes = { fontWeight: 1 + index % 1000, lang: lang.join("") };
      shape(font(`Unknown ${index}, serif`, changes, fonts), "\u0f40");
    }
    assert.ok(Math.abs(searches - LIMITS.fontSearches.value) <= 10, `${searches} searches`);
    assert.equal(fileOf(font("ARIAL", { fontWeight: 650 }, fonts)), "LiberationSans-Bold");
    assert.equal(fileOf(font("Square, monospace", {}, fonts)), "LiberationMono-Regular");
    now += 60_000;
    assert.equal(fileOf(font("Square", {}, fonts)), "Square");
  } finally {
    Object.assign(Fontconfig.prototype, { match, fallbacks });
    delete performance.now;
  }
});

Deno.test("a font shapes as before when its face has been renewed to drop HarfBuzz's plans", () => {
  const [{ file, index }] = shape(font("serif"), "a").faces;
  const native = new NativeFont(file, index);
  const shaped = (value) =>
    native.shape("AV", 0, 2, DIRECTION_LTR, new ShapingSettings("", [["zzzz", value]]));
  const [first, face] = [shaped(0), native.face];
  for (let value = 1; value < 3 * MAX_SETTINGS_PER_FACE; value++) {
    assert.deepEqual(shaped(value), first);
  }
  assert.notEqual(native.face, face);
});

Deno.test("of too many features the last are used, and too long a family is not installed [limit: fontFeatures, fontNameLength]", () => {
  const others = Array(LIMITS.fontFeatures.value).fill(["zzzz", 1]);
  const widthWith = (...fontFeatures) => shape(font("serif", { fontFeatures }), "AV").width;
  assert.ok(widthWith(...others, ["kern", 0]) > widthWith());
  assert.equal(widthWith(["kern", 0], ...others), widthWith());
  // Fontconfig takes no notice of the spaces in a name.
  const padded = (spaces) => fileOf(font(`Arial${" ".repeat(spaces)}, monospace`));
  assert.equal(padded(1), "LiberationSans-Regular");
  assert.equal(padded(LIMITS.fontNameLength.value), "LiberationMono-Regular");
});
