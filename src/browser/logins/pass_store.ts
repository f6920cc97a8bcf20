// The store of `pass`. Its entries are found by name, and only the chosen one is decrypted.
import { expandHome } from "../../config/mod.ts";
import { isPlainHttp } from "../../lout/urls.ts";
import { isFor, type OfferedLogin, parsePassEntry } from "./login.ts";
import { outputOf, runManager } from "./manager_program.ts";

/** Links may lead in a circle. */
const DEEPEST_FOLDER = 8;

export async function offersOfPass(url: URL, signal: AbortSignal): Promise<OfferedLogin[]> {
  const store = Deno.env.get("PASSWORD_STORE_DIR") || expandHome("~/.password-store");
  const names = (await entriesIn(store, [])).filter((path) => hostOfEntry(path) === url.host);
  return names.map((path) => path.join("/")).sort().map((name) => ({
    label: name,
    async read() {
      const printed = await runManager(["pass", "show", "--", name], signal);
      const login = parsePassEntry(outputOf("pass", printed));
      // A name says nothing of the scheme, and anyone on the way can answer for plain HTTP.
      if (!isFor(login, url.origin) || (isPlainHttp(url) && login.origins.length === 0)) {
        throw new Error(`${name} has no line "url: ${url.origin}"`);
      }
      const file = name.split("/").at(-1)!;
      return { ...login, user: login.user || (file.toLowerCase() === url.host ? "" : file) };
    },
  }));
}

/** The first part that looks like a host. A later one is a user's name, however it looks. */
export function hostOfEntry(path: readonly string[]): string | undefined {
  return path.find((part) => /[.:]|^localhost$/i.test(part))?.toLowerCase();
}

async function entriesIn(store: string, folder: readonly string[]): Promise<string[][]> {
  const found: string[][] = [];
  const listed = await Array.fromAsync(Deno.readDir([store, ...folder].join("/"))).catch(() => []);
  for (const { name, isFile } of listed) {
    if (name.startsWith(".")) continue;
    if (name.endsWith(".gpg")) found.push([...folder, name.slice(0, -".gpg".length)]);
    else if (!isFile && folder.length < DEEPEST_FOLDER) {
      for (const entry of await entriesIn(store, [...folder, name])) found.push(entry);
    }
  }
  return found;
}
