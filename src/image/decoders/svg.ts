// Renders SVG with resvg. As WebAssembly it can reach no file and no network.
import { initWasm, Resvg, type ResvgRenderOptions } from "@resvg/resvg-wasm";
import { LIMITS } from "../../lout/limits.ts";
import type { Picture, Supplies, SvgFonts, SvgJob } from "../jobs.ts";
import { FONT_FAMILY } from "../svg_fonts.ts";
import { findSvgRoot, rootProperty, svgNaturalSize, viewBoxOf } from "../svg_root.ts";
import { familyNameOf } from "./font_name.ts";
import { toPicture } from "./pixels.ts";

const NAMESPACE = "http://www.w3.org/2000/svg";
const DEFAULT_FONT_SIZE = 16;

// Not imported: in the bundle, the worker would load it for any kind of image.
const { createContext, Script } = process.getBuiltinModule("node:vm");
const context = createContext();
const script = new Script("render(job, buffers)");

export const install = (codec: WebAssembly.Module): Promise<void> => initWasm(codec);

/** Gives the root the viewport's size, inside a new root that maps the window to the pixels. */
function frameMarkup(markup: string, { viewport, window, width, height }: SvgJob): string {
  const root = findSvgRoot(markup);
  if (!root) throw new Error("it has no svg element");
  const attributes = new Map(root.attributes);
  const natural = svgNaturalSize(root);
  if (!viewBoxOf(root)) attributes.delete("viewBox");
  if (!viewBoxOf(root) && (natural.width || natural.height)) {
    // A picture with a size of its own stretches as a bitmap would.
    attributes.set(
      "viewBox",
      `0 0 ${natural.width || viewport.width} ${natural.height || viewport.height}`,
    );
    attributes.set("preserveAspectRatio", "none");
  }
  attributes.set("x", "0").set("y", "0").set("overflow", "visible");
  attributes.set("width", `${viewport.width}`).set("height", `${viewport.height}`);
  const written = [...attributes].map(([name, value]) =>
    `${name}="${value.replaceAll('"', "&quot;")}"`
  );
  const ground = rootProperty(root, "background-color") ?? rootProperty(root, "background") ?? "";
  const backdrop = /^(#\w+|[a-z]+|(rgb|hsl)a?\([\d\s,.%]+\))$/i.test(ground) && ground !== "inherit"
    ? `<rect width="${viewport.width}" height="${viewport.height}" fill="none" style="fill:${ground}"/>`
    : "";
  return markup.slice(0, root.start).trimStart() +
    `<svg xmlns="${NAMESPACE}" width="${width}" height="${height}" preserveAspectRatio="none" ` +
    `viewBox="${window.x} ${window.y} ${window.width} ${window.height}">${backdrop}` +
    `<${root.name} ${written.join(" ")}${root.isEmpty ? "/" : ""}>${markup.slice(root.end)}</svg>`;
}

/** resvg knows no aliases, so each family list becomes the name of the font that it stands for. */
function withFonts(
  markup: string,
  fonts: SvgFonts | null,
  buffers: Supplies["fonts"],
): [string, ResvgRenderOptions["font"]] {
  const nameFor = (value: string): string | null => {
    const buffer = buffers.get(fonts?.families.get(value) ?? "");
    return buffer ? familyNameOf(buffer).replace(/[<>&"';]/g, "") : null;
  };
  const names = new Map([...fonts?.families.keys() ?? []].map((value) => [value, nameFor(value)]));
  const renamed = !fonts
    ? markup
    : markup.replace(FONT_FAMILY, (text, doubled, single, declared) => {
      const value = doubled ?? single ?? declared;
      const name = value.trim() === "inherit" ? null : names.get(value);
      if (!name) return text;
      return declared ? `font-family:${name}` : `font-family="${name}"`;
    });
  const defaultFontFamily = names.get("") ?? "";
  return [renamed, {
    fontBuffers: [...buffers.values()],
    defaultFontFamily,
    defaultFontSize: DEFAULT_FONT_SIZE,
  }];
}

/** Ending a worker does not interrupt WebAssembly that is busy, but a script's time limit does. */
export function renderSvg(job: SvgJob, buffers: Supplies["fonts"]): Picture {
  Object.assign(context, { job, buffers, render });
  return script.runInContext(context, { timeout: LIMITS.svgTime.value });
}

function render(job: SvgJob, buffers: Supplies["fonts"]): Picture {
  const [markup, font] = withFonts(job.markup, job.fonts, buffers);
  const renderer = new Resvg(frameMarkup(markup, job), { font });
  try {
    const image = renderer.render();
    const picture = toPicture(
      { width: image.width, height: image.height, data: image.pixels },
      1,
      true,
    );
    image.free();
    return picture;
  } finally {
    renderer.free();
  }
}
