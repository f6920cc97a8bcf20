// Pages that are large in an ordinary way: logs, listings, galleries and generated style sheets.
import { Buffer } from "node:buffer";
import jpeg from "jpeg-js";
import type { DrivenWindow } from "./driven_window.ts";
import { many, words } from "./pages.ts";
import type { Answer } from "./program.ts";

type Body = string | Uint8Array<ArrayBuffer>;

export interface HeavyPage {
  readonly name: string;
  /** Gives the answer for each path. The page is at "/". */
  site(): (path: string) => Answer;
  readonly mostMegabytes?: number;
  /** For a page that never comes to rest. */
  isShown?(browser: DrivenWindow): boolean;
}

const typed = (type: string, body: Body): Response =>
  new Response(body, { headers: { "content-type": type } });
const html = (body: string): string => `<!DOCTYPE html><meta charset=utf-8>${body}`;

function page(name: string, make: () => string, type = "text/html"): HeavyPage {
  return { name, site: () => ((body) => () => typed(type, body))(make()) };
}

/** A page whose other addresses all give the same file. */
function pageWith(markup: string, type: string, file: Body): (path: string) => Answer {
  return (path) => path === "/" ? html(markup) : typed(type, file);
}

const cards = (style: string): string =>
  html(
    `<main style="${style}">${
      many(
        20_000,
        (n) => `<section style="min-width:150px"><h3>No. ${n}</h3><p>${words(10, n)}</section>`,
      )
    }`,
  );

const listing = (): string =>
  html(`<pre>${many(50_000, (n) => `<ins><b>let</b> ${words(3, n)} = <i>${n}</i>;</ins>\n`)}`);

const BLUE = 0x0000ff;
const [GIF_WIDTH, GIF_HEIGHT] = [320, 240];

/** Eight blue frames. The codes of 7-bit LZW are whole bytes, if its table is cleared often. */
function animation(): Uint8Array<ArrayBuffer> {
  const size = [GIF_WIDTH, GIF_HEIGHT].flatMap((side) => [side & 255, side >> 8]);
  const colors = Array.from({ length: 128 }, () => [0, 0, 255]).flat();
  const run = [101, 128, ...Array<number>(100).fill(1)];
  const runs = Array<number[]>(GIF_WIDTH * GIF_HEIGHT / 100).fill(run).flat();
  const frame = [0x21, 0xf9, 4, 0, 5, 0, 0, 0, 0x2c, 0, 0, 0, 0, ...size, 0, 7, ...runs, 1, 129, 0];
  return Buffer.concat([
    Buffer.from("GIF89a"),
    Buffer.from([...size, 0xf6, 0, 0, ...colors]),
    Buffer.from("!\xff\x0bNETSCAPE2.0\x03\x01\0\0\0", "latin1"),
    ...Array<Buffer>(8).fill(Buffer.from(frame)),
    Buffer.from(";"),
  ]);
}

/** Twelve million pixels, with enough grain to weigh as much as a camera's. */
function photograph(): Uint8Array<ArrayBuffer> {
  const [width, height] = [4000, 3000];
  const data = new Uint8Array(4 * width * height)
    .map((_, at) => (at / 4 % width) / 20 + (Math.imul(at >> 2, at >> 2) >>> 7) % 31);
  return new Uint8Array(jpeg.encode({ width, height, data }, 80).data);
}

export const HEAVY_PAGES: readonly HeavyPage[] = [
  {
    ...page(
      "2,000,000 lines of text",
      () => many(2e6, (n) => `${n}\n`),
      "text/plain; charset=utf-8",
    ),
    mostMegabytes: 250,
  },
  page("7,900,000 lines in one <pre>", () => html(`<pre>${"x\n".repeat(7.9e6)}`)),
  page(
    "11 MB of JSON on one line",
    () => many(150_000, (n) => `{"id":${n},"text":"${words(10, n)}"},`),
    "application/json",
  ),
  page("a listing with 150,000 elements", listing),
  {
    name: "30 frames of that listing",
    site: () => pageWith(many(30, (n) => `<iframe src=${n}></iframe>`), "text/html", listing()),
  },
  page(
    "a grid of 20,000 cards",
    () => cards("display:grid;grid-template-columns:repeat(auto-fill,160px)"),
  ),
  page("a flex box of 20,000 cards", () => cards("display:flex;flex-wrap:wrap")),
  page(
    "a table of 270,000 cells",
    () =>
      html(`<table border>${many(27_000, (n) => `<tr>${many(10, (cell) => `<td>${n * cell}`)}`)}`),
  ),
  page(
    "70,000 utility classes",
    () =>
      html(
        `<style>${
          many(35_000, (n) =>
            `.p${n}{--gap:${
              n % 7
            }px;padding:var(--gap)}@media (width>600px){:hover>.q${n}{order:${n}}}`)
        }</style>${many(5000, (n) => `<p class="p${n * 7} q${n}">${words(3, n)}`)}`,
      ),
  ),
  page(
    "4,000 attribute selectors",
    () =>
      html(
        `<style>${
          many(2000, (n) => `[class*="logo-${n}_"],[href$=".t${n}"]{color:green}`)
        }</style>${many(20_000, (n) => `<a class="link n${n}" href=${n}.html>${n}</a> `)}`,
      ),
  ),
  {
    name: "200 animated GIFs",
    site: () =>
      pageWith(many(200, (n) => `<img src=${n} width=48 height=36>`), "image/gif", animation()),
    isShown: ({ screen }) => screen.picture().count(BLUE) >= 200 * 48 * 36,
  },
  {
    name: "500 photographs of 12 million pixels",
    site: () =>
      pageWith(many(500, (n) => `<img src=${n} width=320 height=240>`), "image/jpeg", photograph()),
  },
];
