// Which filter lists the user has.
import { stampOf } from "../../config/folders.ts";
import { type Config, describeFileError, exists } from "../../config/mod.ts";

export const FOLDER = "filters";

export interface Lists {
  /** The names are relative to the profile. */
  readonly files: readonly { readonly name: string; readonly stamp: string }[];
  readonly addresses: readonly string[];
}

export const isEmpty = ({ files, addresses }: Lists): boolean =>
  files.length + addresses.length === 0;

export function listsIn({ profile, settings }: Config): Lists {
  const folder = profile.path(FOLDER);
  let names: string[] = [];
  try {
    if (exists(folder)) names = Array.from(Deno.readDirSync(folder), ({ name }) => name);
  } catch (error) {
    profile.warnings.add(folder, 0, `cannot be read: ${describeFileError(error)}`);
  }
  const files = names.filter((name) => /^[^.].*\.txt$/i.test(name)).sort()
    .map((name) => ({ name: `${FOLDER}/${name}`, stamp: stampOf(`${folder}/${name}`) }));
  return { files, addresses: [...new Set(settings.filter_list)] };
}
