// Local files by paths that are byte strings, since a name need not be UTF-8.
import { byteStringOfText, decodeUtf8, fromByteString, isUtf8 } from "../../net/bytes.ts";
import { LoadError } from "../../net/message.ts";

/** What Deno puts for the bytes of a name that are not UTF-8: U+FFFD. */
export const LOST_BYTES = "\xef\xbf\xbd";

/** Gives `use` a name for the file that Deno takes. */
export async function usingPath<Result>(
  path: string,
  use: (name: string) => Promise<Result>,
): Promise<Result> {
  if (isUtf8(path)) return await use(decodeUtf8(fromByteString(path)));
  return (await import("./raw_paths.ts")).withAlias(path, use);
}

/** At most `most` of the names in a folder. */
export function namesIn(path: string, most: number): Promise<string[]> {
  return usingPath(path, async (folder) => {
    const names: string[] = [];
    for await (const { name } of Deno.readDir(folder)) {
      if (name.includes("\ufffd")) {
        return (await import("./raw_paths.ts")).rawNamesIn(path).take(most).toArray();
      }
      if (names.push(byteStringOfText(name)) === most) break;
    }
    return names;
  });
}

/** The path that was meant by one from the command line; null if none is. */
export async function withLostBytes(path: string): Promise<string | null> {
  const { rawNamesIn } = await import("./raw_paths.ts");
  let found = "";
  for (const wanted of path.split("/").slice(1)) {
    const isMeant = (name: string): boolean =>
      byteStringOfText(decodeUtf8(fromByteString(name))) === wanted;
    const names = wanted.includes(LOST_BYTES)
      ? rawNamesIn(`${found}/`).filter(isMeant).toArray()
      : [wanted];
    if (names.length === 0) return null;
    if (names.length > 1) {
      throw new LoadError(
        "its name is not UTF-8, and may be that of several files: open their folder and choose one",
      );
    }
    found += `/${names[0]}`;
  }
  return found === path ? null : found;
}
