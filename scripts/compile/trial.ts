// Tries an executable on what bundling could break: late imports, HTML's references and the worker.

const SQUARE = `<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'>` +
  `<rect width='9' height='9' fill='red'/></svg>`;
/** The same square, for the worker and a codec's WebAssembly. */
const WEBP = "UklGRhwAAABXRUJQVlA4TA8AAAAvCAACAAcQ/Y/+ByKi/wEA";
const LOOK_ALIKES = [
  `&hearts;<img src="data:image/svg+xml,${SQUARE}"><img src="data:image/webp;base64,${WEBP}">`,
  `♥<i style="display:inline-block;width:18px;height:9px;background:red"></i>`,
];
const PATIENCE_MS = 60_000;

/** Whether it draws two such pages alike. It writes only in `scratch`, an absolute path. */
export async function passesTrial(executable: string, scratch: string): Promise<boolean> {
  const pictures: string[] = [];
  for (const [index, page] of LOOK_ALIKES.entries()) {
    const picture = `${scratch}/trial-${index}.png`;
    const url = `data:text/html;charset=utf-8,${encodeURIComponent(`<!DOCTYPE html>${page}`)}`;
    const { success } = await new Deno.Command(executable, {
      args: ["--screenshot", picture, "--geometry", "80x40", url],
      env: { MULITA_HOME: scratch, XDG_CACHE_HOME: scratch },
      signal: AbortSignal.timeout(PATIENCE_MS),
    }).output();
    const bytes = success && await Deno.readFile(picture).catch(() => null);
    if (!bytes) return false;
    pictures.push(bytes.toBase64());
  }
  return pictures[0] === pictures[1];
}
