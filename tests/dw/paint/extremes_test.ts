import assert from "node:assert/strict";
import * as fc from "fast-check";
import { hitTest } from "../../../src/dw/paint/mod.ts";
import { imageUrl, paint } from "./support.ts";

const IMAGE = `url(${imageUrl("rb", "gk")})`;
/** Each "N" becomes a number. */
const DECLARATIONS = [
  "width:Npx;height:Npx",
  "margin:Npx;padding:Npx",
  "border:Npx dotted;border-left:Npx dashed",
  "border:Npx double;border-top:Npx ridge",
  "border-radius:Npx N% / Npx;overflow:hidden",
  "outline:Npx dashed;outline-offset:Npx",
  "box-shadow:Npx Npx Npx Npx red, inset Npx 0 Npx Npx",
  "text-shadow:Npx Npx Npx",
  "text-decoration:underline wavy Npx;text-underline-offset:Npx",
  "text-decoration:line-through dotted Npx;letter-spacing:Npx",
  "font-size:Npx",
  `background:${IMAGE} Npx N% / Npx Npx space round`,
  `background:${IMAGE} Npx Npx / N%`,
  "background:repeating-linear-gradient(Ndeg,red Npx,Npx,blue Npx)",
  "background:radial-gradient(Npx Npx at Npx N%,red Npx,blue);background-clip:text",
  `border-image:${IMAGE} N N% fill / Npx / Npx space round`,
  "border-image:conic-gradient(red Ndeg,blue) N / N repeat",
  "transform:matrix(N,N,N,N,N,N)",
  "transform:rotate(Ndeg) scale(N,N)",
  "filter:blur(Npx) drop-shadow(Npx Npx Npx) contrast(N)",
  "clip-path:ellipse(Npx N% at Npx Npx)",
  "clip-path:polygon(Npx Npx,N% Npx,0 Npx)",
  `mask:${IMAGE} 0 0 / Npx Npx;opacity:N`,
  "position:sticky;top:Npx;right:N%",
  "position:absolute;top:Npx;clip:rect(Npx,Npx,Npx,Npx)",
];
const number = fc.constantFrom(
  "0",
  "1",
  "3.3",
  "17",
  "17",
  "-5",
  "1e-7",
  "4e4",
  "3e7",
  "-3e7",
  "1e38",
);
const declaration = fc.tuple(
  fc.constantFrom(...DECLARATIONS),
  fc.array(number, { minLength: 7, maxLength: 7 }),
)
  .map(([text, numbers]) => {
    let next = 0;
    return text.replace(/(?<=[:(, ])N/g, () => numbers[next++]);
  });
const element = fc.tuple(fc.constantFrom("div", "span"), fc.array(declaration, { maxLength: 4 }))
  .map(([tag, declarations]) => `<${tag} style="${declarations.join(";")}">gj `);
const ON_TOP =
  `<div id=top style="position:fixed;z-index:1;top:0;width:1px;height:1px;background:red"></div>`;

Deno.test("whatever sizes a page asks for, what lies over it is still painted and hit", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(element, { maxLength: 3 }), async (elements) => {
      const { picture, layout, boxOf } = await paint(
        `${ON_TOP}<div style="font:16px serif">${elements.join("")}`,
        48,
        48,
      );
      assert.equal(picture[0], "r");
      assert.ok(hitTest(layout, 0, 0).box === boxOf("top"));
    }),
    { seed: 7, numRuns: 200 },
  );
});
