// What an installation consists of, for scripts/install and the packages alike.
import { dirname, join } from "node:path";
import { renderIcon } from "./icon.ts";

/** A file to copy, or a way to make one from the command that starts Mulita. */
type Origin = string | ((command: string) => Uint8Array | string);

const ICON_SIZES = [32, 48, 128, 256];
const EXECUTABLE = "bin/mulita";

/** An argument of a desktop entry's Exec key: quoted for the command line, then for the file. */
function execArgument(text: string): string {
  const argument = /^[\w/.+-]+$/.test(text) ? text : `"${text.replace(/["`$\\]/g, "\\$&")}"`;
  return argument.replaceAll("\\", "\\\\").replaceAll("\n", "\\n").replaceAll("%", "%%");
}

function desktopEntry(command: string): string {
  return Deno.readTextFileSync("assets/mulita.desktop")
    .replace("Exec=mulita", () => `Exec=${execArgument(command)}`);
}

/** By their paths under the prefix. */
export const INSTALLED_FILES: ReadonlyMap<string, Origin> = new Map<string, Origin>([
  [EXECUTABLE, "dist/mulita"],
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
export function installFiles(prefix: string, command: string): void {
  for (const [name, origin] of INSTALLED_FILES) {
    const path = join(prefix, name);
    const partial = `${path}.partial`;
    const content = typeof origin === "string" ? Deno.readFileSync(origin) : origin(command);
    Deno.mkdirSync(dirname(path), { recursive: true, mode: 0o755 });
    Deno.writeFileSync(
      partial,
      typeof content === "string" ? new TextEncoder().encode(content) : content,
    );
    Deno.chmodSync(partial, name === EXECUTABLE ? 0o755 : 0o644);
    Deno.renameSync(partial, path);
  }
}
