// The files in assets/ that are made from others. `deno task assets` writes them anew.
import { existsSync, readdirSync } from "node:fs";
import { renderIcon } from "./icon.ts";

const WINDOW_ICON_SIZE = 64;
const PACKAGES = "node_modules/.deno";
/** Packages that only tests, the type checker, the build and an unused wrapper need. */
const NOT_SHIPPED =
  /^(@types\/|undici-types$|fast-check$|pure-rand$|@canvas\/|@?rolldown\b|@oxc-project\/)/;

const RUNTIME_NOTICE = `Mulita runs on Deno (MIT, copyright the Deno authors), which holds V8
(BSD-3-Clause, copyright the V8 project authors) and other libraries that its source lists.
SDL2, Cairo, HarfBuzz and Fontconfig are the system's own.
The package harfbuzzjs holds a second HarfBuzz (Old MIT, copyright Behdad Esfahbod, Google, Red Hat
and others).
The JPEG decoders hold libjpeg-turbo (IJG and BSD-3-Clause, copyright the libjpeg-turbo Project and
others): this software is based in part on the work of the Independent JPEG Group.
The AVIF decoder holds libavif (BSD-2-Clause, copyright Joe Drago) and libaom (BSD-2-Clause and the
Alliance for Open Media Patent License 1.0, copyright the Alliance for Open Media).
The source of each package below is on npm, under its name and version.`;

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license?: string;
}

/** Little-endian 0xAARRGGBB, not premultiplied, as the window system takes it. */
function windowIcon(): Uint8Array {
  const { pixels } = renderIcon(WINDOW_ICON_SIZE);
  return pixels.map((value, at) => {
    const channel = at % 4;
    const alpha = pixels[at - channel + 3];
    return channel === 3 ? value : Math.round(pixels[at + 2 - 2 * channel] * 255 / (alpha || 1));
  });
}

function licenseOf(id: string): string {
  const name = id.slice(0, id.indexOf("@", 1));
  const folder = `${PACKAGES}/${id.replace("/", "+")}/node_modules/${name}`;
  if (NOT_SHIPPED.test(name) || !existsSync(folder)) return "";
  const { version, license }: Manifest = JSON.parse(
    Deno.readTextFileSync(`${folder}/package.json`),
  );
  const texts = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /(^|\/)(licen[cs]e|notice|copying)[^/]*$/i.test(file)).sort()
    .map((file) => Deno.readTextFileSync(`${folder}/${file}`).replaceAll("\r", "").trim());
  const title = `${name} ${version}${license ? ` (${license})` : ""}`;
  return `\n\n${[`${title}\n${"=".repeat(title.length)}`, ...texts].join("\n\n")}`;
}

function thirdPartyLicenses(): Uint8Array {
  const lock: { npm: object } = JSON.parse(Deno.readTextFileSync("deno.lock"));
  return new TextEncoder().encode(
    `${RUNTIME_NOTICE}${Object.keys(lock.npm).map(licenseOf).join("")}\n`,
  );
}

export const GENERATED_ASSETS: Readonly<Record<string, () => Uint8Array>> = {
  "assets/window_icon.argb": windowIcon,
  "assets/third_party_licenses.txt": thirdPartyLicenses,
};

if (import.meta.main) {
  for (const [path, make] of Object.entries(GENERATED_ASSETS)) Deno.writeFileSync(path, make());
}
