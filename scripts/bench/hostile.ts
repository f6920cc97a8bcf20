// Pages made to hang a browser. Each must give a picture within the caps, and no stack trace.
import { Buffer } from "node:buffer";
import { constants, crc32, deflateRawSync, deflateSync } from "node:zlib";
import type { Figure } from "./figure.ts";
import { many } from "./pages.ts";
import { type Answer, CAP_MEGABYTES, CAP_SECONDS, serve, shoot } from "./program.ts";

const HTML = { "content-type": "text/html" };

/** One megabyte of text, deflated so that any number of copies can follow each other. */
function gzipOf2Gigabytes(): Response {
  const block = deflateRawSync("many words ".repeat(100_000), {
    finishFlush: constants.Z_FULL_FLUSH,
  });
  const header = Buffer.from([0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 3]);
  const body = Buffer.concat([header, ...Array<Buffer>(2000).fill(block)]);
  return new Response(body, { headers: { ...HTML, "content-encoding": "gzip" } });
}

function pngClaiming(side: number): string {
  const chunk = (type: string, data: Buffer): Buffer => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length, 0);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 6, 0, 0, 0]);
  header.writeUInt32BE(side, 0);
  header.writeUInt32BE(side, 4);
  const chunks = [
    chunk("IHDR", header),
    chunk("IDAT", deflateSync("")),
    chunk("IEND", Buffer.alloc(0)),
  ];
  return Buffer.concat([Buffer.from("89504e470d0a1a0a", "hex"), ...chunks]).toString("base64");
}

function endless(piece: string): Response {
  const bytes = new TextEncoder().encode(piece.repeat(2000));
  return new Response(new ReadableStream({ pull: (stream) => stream.enqueue(bytes) }), {
    headers: HTML,
  });
}

const nested = (style: string): string => `<div style="${style};padding:1px">a b `.repeat(60);

const PAGES: Record<string, (path: string) => Answer> = {
  "50,000 nested blocks": () => "<div>a".repeat(50_000),
  "50,000 nested inlines": () => "<span>a <b>".repeat(25_000),
  "50,000 nested table parts": () => "<table><tr><td>a".repeat(12_500),
  "60 nested tables": () => "<table border=1><tr><td>a<td>".repeat(60),
  "60 nested floats": () => nested("float:left"),
  "60 nested flex boxes": () =>
    many(30, () => "<div style='display:flex'>a<div style='display:flex;flex-direction:column'>b"),
  "60 nested grids": () => nested("display:grid;grid-template-columns:auto 1fr"),
  "60 nested grids with a ratio": () => nested("display:grid;aspect-ratio:1;height:100%"),
  "selectors that double 14 times, in 4,000 rules": () =>
    `<p class=a>a<style>.a {${"&, & {".repeat(14)}${many(4000, (n) => `& { order: ${n} }`)}`,
  "spans of 99,999": () =>
    `<table>${many(100, () => "<tr><td colspan=99999 rowspan=99999>a")}</table>` +
    `<div style="display:grid">${many(100, () => "<p style='grid-area:span 99999/span 99999'>a")}`,
  "variables that double 40 times": () =>
    `<p style="--v0:a;${
      many(40, (n) => `--v${n + 1}:var(--v${n}) var(--v${n});`)
    }font-family:var(--v40)">a`,
  "a 5 MB word": () => "w".repeat(5_000_000),
  "gzip that unpacks to 2 GB": gzipOf2Gigabytes,
  "a PNG that claims 60,000 pixels a side": () =>
    `<img src="data:image/png;base64,${pngClaiming(60_000)}">`,
  "an endless response of text": () => endless("some more words "),
  "an endless response of elements": () => endless("<p>some <b>more</b> words"),
  "a frame that includes itself": (path) =>
    many(4, (n) => `<iframe src="${path}${n}/"></iframe><iframe src="${path}"></iframe>`),
};

export async function* measure(): AsyncIterable<Figure> {
  for (const [name, answer] of Object.entries(PAGES)) {
    using server = serve(answer);
    const { ms, peakMegabytes, errors, hasPicture } = await shoot(
      server.origin,
      4000 * CAP_SECONDS,
    );
    const isSound = hasPicture && !/^\s+at |internal error/m.test(errors);
    const note = isSound
      ? undefined
      : `(${hasPicture ? "a fault" : "no picture"}: ${errors.slice(0, 200).trim()})`;
    yield { name, value: isSound ? ms / 1000 : Infinity, unit: "s", target: CAP_SECONDS, note };
    yield { name: "", value: peakMegabytes, unit: "MB", target: CAP_MEGABYTES };
  }
}
