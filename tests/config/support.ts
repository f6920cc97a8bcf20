import { describeWarning, Profile } from "../../src/config/mod.ts";

/** A folder that holds `files`, and is removed at the end of a `using` block. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.makeTempDirSync({ prefix: "mulita-test-" });
  for (const [name, data] of Object.entries(files)) {
    Deno.mkdirSync(`${path}/${name}`.replace(/\/[^/]*$/, ""), { recursive: true });
    Deno.writeFileSync(
      `${path}/${name}`,
      typeof data === "string" ? new TextEncoder().encode(data) : data,
    );
  }
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export function scratchProfile(files: Record<string, string | Uint8Array> = {}) {
  const folder = scratchFolder(files);
  return Object.assign(new Profile(folder.path), { [Symbol.dispose]: folder[Symbol.dispose] });
}

/** The profile's warnings, with paths relative to it. */
export function warningsOf(profile: Profile) {
  return profile.warnings.all.map((each) =>
    describeWarning(each).replace(`${profile.directory}/`, "")
  );
}
