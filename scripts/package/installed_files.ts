// What an installation consists of, for scripts/install and the packages alike.
import { dirname, join } from "node:path";
import type { Program } from "../compile/bundle.ts";
import { launcher, programFolder, RUNTIME_FOLDER } from "../compile/launcher.ts";
import { renderIcon } from "./icon.ts";

/** A file to copy, or a way to make one from the command that starts Mulita and its bundle. */
type Origin = string | ((command: string, program: Program) => Uint8Array | string);

/** Holds a folder for Deno and one for the bundle, as the launcher expects. */
export const PARTS_FOLDER = "lib/mulita";
const ICON_SIZES = [32, 48, 128, 256];
const EXECUTABLE = "bin/mulita";
const RUNTIME = `${PARTS_FOLDER}/${RUNTIME_FOLDER}/mulita`;

/** An argument of a desktop entry's Exec key: quoted for the command line, then for the file. */
function execArgument(text: string): string {
  const argument = /^[\w/.+-]+$/.test(text) ? text : `"${text.replace(/["`$\\]/g, "\\$&")}"`;
  return argument.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("%", "%%");
}

function desktopEntry(command: string): string {
  return Deno.readTextFileSync("assets/mulita.desktop")
    .replaceAll("Exec=mulita", () => `Exec=${execArgument(command)}`);
}

/** By their paths under the prefix. The bundle's own files come before these. */
export const INSTALLED_FILES: ReadonlyMap<string, Origin> = new Map<string, Origin>([
  [RUNTIME, Deno.execPath()],
  [EXECUTABLE, (_, program) => launcher("installed", program)],
  ["share/applications/mulita.desktop", desktopEntry],
  ["share/icons/hicolor/scalable/apps/mulita.svg", "assets/mulita.svg"],
  ...ICON_SIZES.map((size): [string, Origin] => [
    `share/icons/hicolor/${size}x${size}/apps/mulita.png`,
    () => renderIcon(size).asPng(),
  ]),
  ["share/man/man1/mulita.1", "assets/mulita.1"],
  ["share/bash-completion/completions/mulita", "assets/completions/mulita.bash"],
  ["share/zsh/site-functions/_mulita", "assets/completions/mulita.zsh"],
  ["share/fish/vendor_completions.d/mulita.fish", "assets/completions/mulita.fish"],
  ["share/doc/mulita/copyright", () => {
    return ["LICENSE", "assets/third_party_licenses.txt"].map((file) => Deno.readTextFileSync(file))
      .join("\n");
  }],
]);

/** Each file appears by a rename, so a Mulita that is running or starting is not disturbed. */
export function installFiles(prefix: string, command: string, program: Program): void {
  const folder = `${PARTS_FOLDER}/${programFolder(program)}`;
  const parts = [...program].map((
    [name, content],
  ): [string, Origin] => [`${folder}/${name}`, () => content]);
  for (const [name, origin] of [...parts, ...INSTALLED_FILES]) {
    const path = join(prefix, name);
    const partial = `${path}.partial`;
    const content = typeof origin === "string"
      ? Deno.readFileSync(origin)
      : origin(command, program);
    Deno.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    Deno.writeFileSync(
      partial,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    Deno.chmodSync(partial, name === EXECUTABLE || name === RUNTIME ? 0o755 : 0o644);
    Deno.renameSync(partial, path);
  }
}
