// A generated site with what real ones have: large sheets for all their pages, a font, pictures.
import { encodePng } from "../../src/fltk_like/cairo/png_writer.ts";
import { liberationFolder } from "../../tests/support/fonts.ts";
import { many, words } from "./pages.ts";

const [WIDTH, HEIGHT] = [600, 400];

const OWN_RULES = `
@font-face { font-family: News; src: url(/font.ttf) }
:root { --gap: 16px; --ink: #223; ${many(400, (n) => `--token-${n}: ${n}px;`)} }
body { margin: 0; font: 16px/1.4 News, sans-serif; color: var(--ink) }
nav { display: flex; gap: var(--gap); padding: var(--gap); background: #123; color: #fff }
main { display: grid; grid-template-columns: repeat(3, minmax(0, 1fr)); gap: var(--gap) }
.card { display: flex; flex-direction: column; color: inherit; text-decoration: none }
.card img { width: 100%; height: auto; border-radius: 8px }`;

const otherRules = (name: string): string =>
  many(
    4000,
    (n) => `.${name}-${n} .part-${n % 40} > a:hover{margin:${n % 9}px;color:#${n % 900 + 100}}`,
  );

function picture(): Uint8Array {
  const pixels = new Uint32Array(WIDTH * HEIGHT).map((_, at) => {
    const grain = Math.imul(at, at) % 7 & 7;
    return 0xff000000 | (at % WIDTH / 3 + grain) << 16 | (at / WIDTH / 2 + grain) << 8 | 128;
  });
  return encodePng(pixels, WIDTH, HEIGHT);
}

const sheet = (body: string) => ({ type: "text/css", body });

/** By their paths, less any number. */
export const NEWS_FILES = new Map<string, { type: string; body: BodyInit }>([
  ["/base.css", sheet(OWN_RULES + otherRules("base"))],
  ["/sections.css", sheet(otherRules("section"))],
  ["/font.ttf", {
    type: "font/ttf",
    body: Deno.readFileSync(`${liberationFolder()}/LiberationSerif-Regular.ttf`),
  }],
  ["/picture.png", { type: "image/png", body: new Uint8Array(picture()) }],
]);

export function newsPage(seed: number): string {
  const card = (index: number): string => {
    const number = seed * 1000 + index;
    return `<a class=card href="/story"><img src="/picture${number}.png" width=${WIDTH} height=${HEIGHT}
      ${index < 6 ? "" : "loading=lazy"}><h2>${words(7, number)}</h2>
      <p>${many(6, (part) => `<span>${words(4, number + part)}</span> `)}</p></a>`;
  };
  return `<!DOCTYPE html><meta charset=utf-8><title>News</title>
<link rel=preload as=font href="/font.ttf" crossorigin>
<link rel=stylesheet href="/base.css"><link rel=stylesheet href="/sections.css">
<nav>${many(9, (n) => `<b>${words(1, n)}</b>`)}</nav><main>${many(300, card)}</main>`;
}
