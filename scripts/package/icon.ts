import { initWasm, Resvg } from "@resvg/resvg-wasm";

await initWasm(Deno.readFileSync(new URL(import.meta.resolve("@resvg/resvg-wasm/index_bg.wasm"))));

export function renderIcon(size: number): { asPng(): Uint8Array; readonly pixels: Uint8Array } {
  const svg = Deno.readTextFileSync("assets/mulita.svg");
  return new Resvg(svg, { fitTo: { mode: "width", value: size } }).render();
}
