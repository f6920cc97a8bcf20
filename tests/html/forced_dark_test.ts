import assert from "node:assert/strict";
import { openPage, PLAIN } from "../support/page.ts";

const settings = { colorScheme: "dark", forcesDark: true };
const brightness = (color: number) =>
  ((color >> 16 & 255) + (color >> 8 & 255) + (color & 255)) / 3;
const shade = (color: number) =>
  brightness(color) < 90 ? "dark" : brightness(color) > 170 ? "light" : "middle";

Deno.test("forced dark turns a page's own light grounds dark and its dark ink light", async () => {
  const PICTURE =
    `url("data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'><rect width='999' height='999' fill='white'/></svg>")`;
  for (
    const [style, ink, ground] of [
      [":root { color-scheme: only light }", "light", "dark"],
      ["body { background: white; color: #222 }", "light", "dark"],
      ["p { background: #fc0; color: navy }", "light", "dark"],
      ["p { background: linear-gradient(#fff, #eee) }", "light", "dark"],
      ["p { background: #111; color: #eee }", "light", "dark"],
      [`body { background: ${PICTURE} }`, "light", "dark"],
      [`p { background: ${PICTURE}; color: #222 }`, "dark", "light"],
      [`div { background: ${PICTURE} } p { background: white }`, "light", "dark"],
    ]
  ) {
    const source = `${PLAIN}<style>p { margin: 0 } ${style}</style><div><p>x</p></div>`;
    const page = await openPage(source, { settings, width: 100, height: 20 });
    const pixels = await page.view.render();
    assert.deepEqual([shade(pixels[505]), shade(pixels[550])], [ink, ground], style);
  }
});

Deno.test("forced dark dims light borders and lightens black SVG shapes", async () => {
  const source = `${PLAIN}<div style="border-left: 10px solid #eee"><svg width="10" height="10"
    style="display: block"><rect width="10" height="10"/></svg></div>`;
  const pixels = await (await openPage(source, { settings, width: 100, height: 20 })).view.render();
  assert.deepEqual([shade(pixels[505]), shade(pixels[515])], ["dark", "light"]);
});
