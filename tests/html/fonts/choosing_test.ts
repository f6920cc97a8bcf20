import assert from "node:assert/strict";
import * as fc from "fast-check";
import { nearestFaces } from "../../../src/html/fonts/face_matching.ts";
import { plainPage } from "../../support/page.ts";
import { colorFont, fontOfWidth, variableFont } from "../../support/web_fonts.ts";

/** The font "/2" is two ems wide, and so on. The page's own font is one. */
const files = {
  ...Object.fromEntries([2, 3, 4, 5].map((ems) => [`/${ems}`, fontOfWidth(ems)])),
  "/wght": variableFont(["wght", 100, 400, 900]),
  "/wdth": variableFont(["wdth", 50, 100, 200]),
  "/opsz": variableFont(["opsz", 5, 10, 20]),
  "/slnt": variableFont(["slnt", -20, 0, 20]),
  "/color": colorFont(),
};
const face = (source, rest = "") => `@font-face { font-family: W; src: url(/${source}); ${rest} }`;

/** Each sample is a style, or a style and a text. */
function pageOf(rules, samples) {
  const spans = samples.map((sample, at) => {
    const [style, text = "x"] = [sample].flat();
    return `<div><span id=s${at} style='${style}'>${text}</span></div>`;
  });
  return plainPage(`<style>span { font-family: W, Square } ${rules}</style>${spans.join("")}`, {
    files,
  });
}

async function widths(rules, ...samples) {
  const page = await pageOf(rules, samples);
  return samples.map((_, at) => page.box(`s${at}`)[2]);
}

const fetched = (page) => page.requests.map(({ url }) => url.pathname).sort();

Deno.test("only the faces that some text uses are fetched, each file once", async () => {
  const page = await pageOf(
    face(2) + face(3, "font-weight: bold") + face(2, "font-style: italic") +
      face(4, "unicode-range: U+5d0-5ea") + "@font-face { font-family: Next; src: url(/5) }",
    ["font-family: w, Next", "font-style: italic", "font-weight: bold; display: none"],
  );
  assert.deepEqual(fetched(page), ["/2"]);
  assert.deepEqual([page.box("s0")[2], page.box("s1")[2]], [20, 20]);
});

Deno.test("width is matched before slant, and slant before weight", async () => {
  const rules = face(2, "font-weight: 300") + face(3, "font-weight: 600 700") +
    face(4, "font-style: italic; font-weight: 100") + face(5, "font-stretch: condensed");
  assert.deepEqual(
    await widths(
      rules,
      "font-weight: 500",
      "font-weight: 501",
      "font-weight: 900",
      "font-weight: bold; font-style: oblique 5deg",
      "font-stretch: 90%; font-style: italic",
      "font-stretch: 110%",
    ),
    [20, 30, 30, 40, 50, 20],
  );
});

Deno.test("a face for the very weight comes before a range, whichever is declared first", async () => {
  const [exact, range] = [face(2, "font-weight: 400"), face(3, "font-weight: 100 900")];
  for (const rules of [exact + range, range + exact]) {
    assert.deepEqual(await widths(rules, "", "font-weight: 500"), [20, 30]);
  }
});

Deno.test("the nearest weight is the first in the order of search", async () => {
  const hundreds = [100, 200, 300, 400, 500, 600, 700, 800, 900];
  await fc.assert(
    fc.property(
      fc.shuffledSubarray(hundreds, { minLength: 1 }),
      fc.integer({ min: 1, max: 1000 }),
      (offered, weight) => {
        const up = hundreds.filter((each) => each >= weight);
        const down = hundreds.filter((each) => each <= weight).reverse();
        const near = weight >= 400 ? up.filter((each) => each <= 500) : [];
        const order = weight > 500 ? [...up, ...down] : [...near, ...down, ...up];
        const faces = offered.map((each) => ({ description: { weight: [each, each] } }));
        const found = nearestFaces(faces, { weight, width: 100, slant: 0 });
        assert.deepEqual(found.map(({ description }) => description.weight[0]), [
          order.find((each) => offered.includes(each)),
        ]);
      },
    ),
    { seed: 1 },
  );
});

Deno.test("unicode-range gives each character to the last face that is meant for it", async () => {
  const rules = face(2) + face(3, "unicode-range: u+3?, U+0061-0062") +
    face(4, "unicode-range: U+1e-1F, U+e9") + face(5, "unicode-range: U+7a; unicode-range: U+ 78");
  assert.deepEqual(
    await widths(rules, ...["x", "7", "b", "é", "z", "ac"].map((text) => ["", text])),
    [20, 30, 30, 40, 50, 50],
  );
  assert.deepEqual(await widths(face(2, "unicode-range: U+20, U+61"), ["", "ab"]), [30]);
});

Deno.test("metrics come from the first face that is meant for a space", async () => {
  const page = await pageOf(face(2, "unicode-range: U+30") + face(3, "unicode-range: U+61"), [
    ["display: block; width: 1ch", "0"],
  ]);
  assert.equal(page.box("s0")[2], 10);
  assert.deepEqual(fetched(page), ["/2"]);
  assert.deepEqual(await widths(face(3), "display: block; width: 2ch"), [60]);
});

Deno.test("sources are tried in turn, less those of a kind that cannot be used", async () => {
  const page = await pageOf(
    `@font-face { font-family: W; src: url(/a.eot?#fix), url(/3) format("svg"), local(Absent),
      url(/4) tech(color-SVG), junk, url(/missing), url(/2) format(woff2) tech(variations), url(/5) }`,
    [""],
  );
  assert.equal(page.box("s0")[2], 20);
  assert.deepEqual(fetched(page), ["/2", "/missing"]);
  const inline = `data:font/ttf;base64,${files["/3"].toBase64()}`;
  assert.deepEqual(await widths(`@font-face { font-family: W; src: url(${inline}) }`, ""), [30]);
});

Deno.test("local() takes a font's own name, and no family or alias", async () => {
  const local = (name) => `@font-face { font-family: W; src: local(${name}), url(/2) }`;
  for (const name of ['"Liberation Mono Bold"', "LiberationMono-Bold", "liberation mono"]) {
    assert.deepEqual(await widths(local(name), ""), [6], name);
  }
  assert.deepEqual(await widths(local("Courier New"), ""), [20]);
});

Deno.test("a rule counts only where its conditions hold", async () => {
  const page = await pageOf(
    `@media (width < 500px) { ${face(2)} } @supports font-tech(color-SVG) { ${face(3)} }
    @supports font-format(woff2) and font-tech(color-COLRv1) { @media (width > 900px) { ${
      face(4)
    } } }`,
    [""],
  );
  const widthAt = async (width) => (await page.resize(width)).box("s0")[2];
  assert.deepEqual([await widthAt(800), await widthAt(400), await widthAt(1000)], [10, 20, 40]);
});

Deno.test("a variable font follows weight, width, size and font-variation-settings", async () => {
  assert.deepEqual(
    await widths(face("wght"), "", "font-weight: 650", 'font-variation-settings: "wght" 2000'),
    [10, 15, 20],
  );
  assert.deepEqual(await widths(face("wght", "font-weight: 400 650"), "font-weight: 900"), [15]);
  assert.deepEqual(
    await widths(
      face("wght", 'font-variation-settings: "wght" 900'),
      "",
      'font-variation-settings: "wght" 400',
    ),
    [20, 10],
  );
  assert.deepEqual(await widths(face("wdth"), "font-stretch: 150%"), [15]);
  assert.deepEqual(await widths(face("slnt"), "font-style: oblique -10deg"), [15]);
  assert.deepEqual(
    await widths(face("opsz"), "font-size: 20px", "font-size: 20px; font-optical-sizing: none"),
    [40, 20],
  );
  const page = await pageOf(face("wght"), ["font-weight: 900"]);
  assert.deepEqual([await page.colorAt(19, 5), await page.colorAt(20, 5)], ["#000000", "#ffffff"]);
});

Deno.test("descriptors override the metrics, and scale them with the glyphs", async () => {
  const rules = (more) =>
    face(2, `ascent-override: 100%; descent-override: 50%; line-gap-override: 20%; ${more}`);
  const sizeOf = async (more) =>
    (await pageOf(rules(more), ["display: inline-block; line-height: normal"])).box("s0").slice(2);
  assert.deepEqual(await sizeOf(""), [20, 17]);
  assert.deepEqual(await sizeOf("size-adjust: 200%"), [40, 34]);
});

Deno.test("font-size-adjust scales each face by its own measure", async () => {
  assert.deepEqual(
    await widths(
      face(2, "unicode-range: U+0-7f"),
      "font-size-adjust: 0.4",
      ["font-size-adjust: ch-width 3", "xé"],
      ["font-size-adjust: ch-width from-font", "xé"],
      "font-size-adjust: 0.4; font: 10px W",
    ),
    [10, 60, 40, 20],
  );
});

Deno.test("bold and italic are made up for, unless declared or forbidden", async () => {
  const inkOf = async (rest, style) => {
    const page = await pageOf(face(2, rest), [`font-size: 56px; ${style}`]);
    return (await page.pixels()).slice(0, 800 * 70).join();
  };
  const plain = await inkOf("", "");
  assert.ok(await inkOf("", "font-weight: bold") !== plain);
  assert.ok(await inkOf("", "font-style: italic") !== plain);
  assert.ok(await inkOf("font-weight: bold", "font-weight: bold") === plain);
  assert.ok(await inkOf("font-style: italic", "font-style: italic") === plain);
  assert.ok(await inkOf("", "font: italic bold 56px/1 W; font-synthesis: small-caps") === plain);
  assert.deepEqual(
    await widths(
      face(2),
      "font-variant: small-caps",
      "font-variant: small-caps; font-synthesis: weight style",
    ),
    [14, 20],
  );
});

Deno.test("a colour font takes its palette from font-palette", async () => {
  const palettes = ["normal", "dark", "--second", "--mine", "--foreign"];
  const page = await pageOf(
    `${face("color")} span { color: blue }
    @font-palette-values --second { font-family: W; base-palette: 1 }
    @font-palette-values --mine { font-family: Other, W; override-colors: 0 yellow }
    @font-palette-values --foreign { font-family: Other; base-palette: 1 }`,
    palettes.map((name) => `font-palette: ${name}`),
  );
  const colors = [];
  for (const row of palettes.keys()) colors.push(await page.colorAt(5, 10 * row + 4));
  assert.deepEqual(colors, ["#ff0000", "#00ff00", "#00ff00", "#ffff00", "#ff0000"]);
  assert.equal(await page.colorAt(5, 9), "#0000ff");
});

Deno.test("an upright letter of a web font fills its place in a vertical line", async () => {
  const page = await pageOf(face(2), ["writing-mode: vertical-lr; text-orientation: upright"]);
  const [x, y, , height] = page.box("s0");
  const inkAt = async (row) => await page.colorAt(x + 1, row) === "#000000";
  assert.deepEqual([await inkAt(y + 1), await inkAt(y + height + 3)], [true, false]);
});
