import assert from "node:assert/strict";
import { brotliCompressSync, constants, deflateSync } from "node:zlib";
import * as fc from "fast-check";
import { GlyphList, RIGHT_TO_LEFT } from "../../../src/dw/graphics/font.ts";
import { createStyle } from "../../../src/dw/style/style.ts";
import { FACE, loadFreeType } from "../../../src/fltk_like/cairo/freetype.ts";
import { strikeOf } from "../../../src/fltk_like/cairo/glyph_cache.ts";
import { cString } from "../../../src/fltk_like/library.ts";
import { Fonts } from "../../../src/fltk_like/text/fonts.ts";
import { readSfnt, SfntWriter } from "../../../src/fltk_like/web_fonts/container/sfnt.ts";
import { decodeFont } from "../../../src/fltk_like/web_fonts/web_font.ts";
import { LIMITS } from "../../../src/lout/limits.ts";
import { writeFontConfig } from "../../support/fonts.ts";
import { fuzzing } from "../../support/fuzzing.ts";
import { ascii, longs, words } from "../../support/square_font.ts";
import { asWoff2, colorFont, fontOfWidth, variableFont } from "../../support/web_fonts.ts";

const fonts = new Fonts({ configFile: writeFontConfig("/usr/share/fonts/truetype/dejavu") });
const AWESOME = "/usr/share/fonts-font-awesome/fonts";
const description = {
  ...{ weight: null, width: null, slant: null, unicodeRange: null, features: [], variations: [] },
  ...{ sizeAdjust: 1, ascent: null, descent: null, lineGap: null },
};
let revision = 0;

const installed = (name, attrs = {}) =>
  fonts.getFont(createStyle({ fontFamily: [{ name, generic: false }], ...attrs }));

function fontOf(data, attrs = {}, declared = {}, system = fonts) {
  const web = {
    revision: --revision,
    facesFor: () => [{ description: { ...description, ...declared }, data, hidesText: false }],
    palette: () => ({ base: 0, overrides: [] }),
  };
  return system.getFont(
    createStyle({ fontFamily: [{ name: "W", generic: false, web }], ...attrs }),
  );
}

function shaped(font, text, mode = 0) {
  const [glyphs, advances] = [new GlyphList(), new Float32Array(text.length)];
  font.shape(text, 0, text.length, mode, advances, 0, glyphs);
  const { ids, dx, dy, faces } = glyphs;
  return { places: { ids, dx, dy, advances: [...advances] }, ids, faces };
}

const fileOf = (name) => Deno.readFileSync(shaped(installed(name), "x").faces[0].file);
const imageOf = (face, glyph) => strikeOf(face, face.size).imageOf(glyph, 0);

Deno.test("a file measures and shapes the same from the network as when installed", async () => {
  const data = await decodeFont(fileOf("DejaVu Sans"));
  const pieces = ["AV", "office", " ", "é", "e\u0301", "Жук", "سلام", "שָׁלוֹם", "1/2", "\u00ad"];
  await fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces), { maxLength: 6 }),
      fc.integer({ min: 60, max: 400 }),
      fc.constantFrom(0, RIGHT_TO_LEFT),
      (parts, tenths, mode) => {
        const attrs = { fontSize: tenths / 10 };
        const [web, own] = [fontOf(data, attrs), installed("DejaVu Sans", attrs)];
        // An installed font's own hinting may round its size.
        fc.pre(shaped(own, "x").faces[0].size === shaped(web, "x").faces[0].size);
        assert.deepEqual(web.metrics, own.metrics);
        const text = parts.join("");
        assert.deepEqual(shaped(web, text, mode).places, shaped(own, text, mode).places);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("a rule's features apply, and the style's override them", async () => {
  const data = await decodeFont(fileOf("DejaVu Sans"));
  const count = (attrs) =>
    shaped(fontOf(data, attrs, { features: [["liga", 0]] }), "fi").ids.length;
  assert.deepEqual([count({}), count({ fontFeatures: [["liga", 1]] })], [2, 1]);
});

async function outlinesOf(file, count) {
  const font = fontOf(await decodeFont(file), { fontSize: 1024 });
  const [face] = shaped(font, font.hasCharacter("x") ? "x" : "\uf000").faces;
  assert.equal(face.file, "");
  return Array.from({ length: count }, (_, id) => [face.advanceOf(id), face.outlineOf(id)].join());
}

Deno.test("WOFF2 and WOFF give back every glyph of the font that was packed", async () => {
  const serif = fileOf("Liberation Serif");
  const outlines = await outlinesOf(serif, 600);
  assert.ok(new Set(outlines).size > 400);
  assert.deepEqual(await outlinesOf(asWoff2(serif), 600), outlines);
  const [plain, ...packed] = ["ttf", "woff", "woff2"]
    .map((ending) => Deno.readFileSync(`${AWESOME}/fontawesome-webfont.${ending}`));
  const icons = await outlinesOf(plain, 700);
  for (const file of packed) assert.deepEqual(await outlinesOf(file, 700), icons);
  const postScript = Deno.readFileSync(`${AWESOME}/FontAwesome.otf`);
  const cubic = await outlinesOf(postScript, 100);
  assert.ok(new Set(cubic).size > 50);
  assert.deepEqual(await outlinesOf(asWoff2(postScript), 100), cubic);
});

Deno.test("every face gives outlines in pixels, installed or not", async () => {
  const attrs = { fontSize: 20 };
  for (
    const font of [installed("Square", attrs), fontOf(await decodeFont(fontOfWidth(1)), attrs)]
  ) {
    const { faces: [face], ids: [id] } = shaped(font, "x");
    const corners = face.outlineOf(id).filter((step) => step.length > 1)
      .map(([, x, y]) => [Math.round(x), Math.round(y)].join());
    assert.deepEqual(new Set(corners), new Set(["0,4", "0,-16", "20,-16", "20,4"]));
  }
});

Deno.test("letters end on the edges of pixels, and are as high as when installed", async () => {
  const data = await decodeFont(fileOf("Liberation Sans"));
  for (let fontSize = 11; fontSize <= 24; fontSize++) {
    const web = shaped(fontOf(data, { fontSize }), "zET");
    const own = shaped(installed("Liberation Sans", { fontSize }), "zET");
    web.ids.forEach((id, at) => {
      const { data, width, height, top } = imageOf(web.faces[at], id);
      assert.equal(top + height, 0, `the baseline at ${fontSize}px`);
      assert.ok(Math.max(...data.subarray(0, width)) > 190, `the top at ${fontSize}px`);
      const light = { ...own.faces[at], size: fontSize, isFullyHinted: false };
      assert.equal(top, imageOf(light, id).top, `the height at ${fontSize}px`);
    });
  }
});

Deno.test("a font that has been released has no glyphs", async () => {
  const data = await decodeFont(fontOfWidth(2));
  const font = fontOf(data);
  data.release();
  assert.match(shaped(font, "abc").faces[0].file, /\.ttf$/);
});

Deno.test("a glyph with too many points is blank [limit: glyphPoints]", async () => {
  const stepsOf = async (points) => {
    // A zigzag, with one byte for each coordinate.
    const flags = Array.from({ length: points }, (_, at) => at % 2 ? 0x37 : 0x07);
    const glyph = [...words(1, 0, 0, 9, 9, points - 1, 0), ...flags, ...Array(2 * points).fill(1)];
    const loca = longs(0, 0, ...Array(4).fill(glyph.length));
    const font = fontOf(await decodeFont(fontOfWidth(1, { glyf: glyph, loca })));
    const { faces: [face], ids: [id] } = shaped(font, "x");
    return face.outlineOf(id).length;
  };
  const most = LIMITS.glyphPoints.value;
  assert.ok(await stepsOf(most - 2) >= most - 2);
  assert.equal(await stepsOf(most + 2), 0);
});

Deno.test("a file that unpacks to more than it says, or than the limit, is refused", async () => {
  const zeros = new Uint8Array(4_000_000);
  const brotli = brotliCompressSync(zeros, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  const woff2 = (length) =>
    Uint8Array.of(
      ...[...ascii("wOF2"), ...longs(0x10000, 0, 0x10000, 0, brotli.length, 0, 0, 0, 0, 0, 0)],
      ...[0, ...length, ...brotli],
    );
  const zlib = deflateSync(zeros);
  const woff = (length) =>
    Uint8Array.of(
      ...[...ascii("wOFF"), ...longs(0x10000, 0, 0x10000, 0, 0, 0, 0, 0, 0, 0)],
      ...[...ascii("cmap"), ...longs(64, zlib.length, length, 0), ...zlib],
    );
  for (const file of [woff2([100]), woff(10_000)]) {
    await assert.rejects(decodeFont(file), /its compression is damaged/);
  }
  for (const file of [woff2([0xff, 0xff, 0xff, 0]), woff(2 ** 31)]) {
    await assert.rejects(decodeFont(file), /passes the limit/);
  }
});

Deno.test("a damaged font is refused with a reason, or can be shaped and drawn", async () => {
  const varied = variableFont(["wght", 100, 400, 900]);
  const originals = [varied, colorFont(), asWoff2(varied)];
  originals.push(Deno.readFileSync(`${AWESOME}/FontAwesome.otf`));
  const change = fc.tuple(fc.boolean(), fc.nat(400), fc.nat(255));
  await fc.assert(
    fc.asyncProperty(
      fc.nat(originals.length - 1),
      fc.array(change, { minLength: 1, maxLength: 12 }),
      fc.constantFrom("normal", "italic"),
      async (which, changes, fontStyle) => {
        const file = originals[which].slice();
        for (const [isAtEnd, at, byte] of changes) file[isAtEnd ? file.length - 1 - at : at] = byte;
        const data = await decodeFont(file).catch((error) => {
          assert.match(error.message, /^its? /);
        });
        if (!data) return;
        const font = fontOf(data, { fontWeight: 700, fontStyle });
        assert.ok(Object.values(font.metrics).every(Number.isFinite));
        const { ids, faces, places } = shaped(font, "xp É\uf000\uf001");
        assert.ok(places.advances.every(Number.isFinite));
        ids.forEach((id, at) => [imageOf(faces[at], id), faces[at].outlineOf(id)]);
        data.release();
      },
    ),
    fuzzing(300),
  );
});

/** The file without some of its tables, and with no glyph said to have instructions. */
function withoutHints(file) {
  const tables = new Map([...readSfnt(file.slice())].filter(([tag]) => !/fpgm|prep/.test(tag)));
  tables.get("maxp").fill(0, 26, 28);
  const writer = new SfntWriter(tables);
  const bare = new Uint8Array(writer.length);
  writer.writeTo(bare);
  return bare;
}

/** In pixels, as the system's FreeType gives them with its automatic hinting. */
function automaticAdvances(path, glyphs, size) {
  const { freetype, library } = loadFreeType();
  const out = new BigUint64Array(1);
  assert.equal(freetype.FT_New_Face(library, cString(path), 0n, out), 0);
  const face = Deno.UnsafePointer.create(out[0]);
  const slot = new Deno.UnsafePointerView(new Deno.UnsafePointerView(face).getPointer(FACE.slot));
  const [forceAutohint, advanceField] = [32, 128];
  freetype.FT_Set_Char_Size(face, 0n, BigInt(size * 64), 72, 72);
  return glyphs.map((glyph) => {
    assert.equal(freetype.FT_Load_Glyph(face, glyph, forceAutohint), 0);
    return slot.getInt32(advanceField) / 64;
  });
}

Deno.test("under full hinting, a font without hints advances as FreeType would have it", async () => {
  const text = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.,é";
  for (const name of ["Liberation Sans", "Liberation Serif", "DejaVu Sans", "Liberation Mono"]) {
    const data = await decodeFont(withoutHints(fileOf(name)));
    const { ids, faces: [{ file }] } = shaped(installed(name), [...text].join(" "));
    let [count, wrong, moved] = [0, 0, 0];
    for (let fontSize = 10; fontSize <= 40; fontSize++) {
      const [face] = shaped(fontOf(data, { fontSize }), "x").faces;
      automaticAdvances(file, ids, fontSize).forEach((advance, at) => {
        count++;
        if (advance !== face.advanceOf(ids[at])) wrong++;
        if (advance !== Math.round(face.toPixels(face.typeface.advanceOf(ids[at])))) moved++;
      });
    }
    assert.ok(wrong <= count / 100, `${name}: ${wrong} of ${count} differ`);
    assert.ok(name.endsWith("Mono") || moved > count / 5, `${name}: hinting moved only ${moved}`);
  }
});

Deno.test("VDMX and a font's wish for whole sizes count only under full hinting", async () => {
  const head = [...readSfnt(fontOfWidth(1)).get("head")].with(17, 8);
  const VDMX = [...words(1, 1, 1), 1, 1, 1, 1, ...words(12, 1, 0x1414, 20, 25, -9)];
  const measure = async (system) => {
    const data = await decodeFont(fontOfWidth(10, { head, prep: [0, 0], VDMX }));
    const { ascent, descent, spaceWidth } = fontOf(data, { fontSize: 20.3 }, {}, system).metrics;
    return [ascent, descent, spaceWidth];
  };
  assert.deepEqual(await measure(fonts), [25, 9, 200]);
  const configFile = writeFontConfig();
  const slight =
    '<match><edit name="hintstyle"><const>hintslight</const></edit></match></fontconfig>';
  Deno.writeTextFileSync(
    configFile,
    Deno.readTextFileSync(configFile).replace("</fontconfig>", slight),
  );
  assert.deepEqual(await measure(new Fonts({ configFile })), [16, 4, 203]);
});
