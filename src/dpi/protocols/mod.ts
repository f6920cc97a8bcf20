// The built-in schemes. The code of each is loaded when it is first used.
import type { Handler, Reach, Storage } from "../../net/handler.ts";
import type { Fetcher, Services } from "../services.ts";

interface BuiltIn {
  readonly reach: Reach;
  readonly storage: Storage;
  /** No file of Dillo's or Chawan's can replace it. */
  readonly isFixed?: boolean;
  load(): Promise<Fetcher>;
}

export const BUILT_IN_SCHEMES: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["file", {
    reach: "local",
    storage: "none",
    load: async () => (await import("./file.ts")).fetchFile,
  }],
  ["data", {
    reach: "inline",
    storage: "none",
    load: async () => (await import("./data.ts")).fetchData,
  }],
]);

export function builtInHandler(scheme: string, services: Services): Handler | null {
  if (scheme === "http" || scheme === "https") return services.loader.http;
  const builtIn = BUILT_IN_SCHEMES.get(scheme);
  if (!builtIn) return null;
  const { reach, storage, load } = builtIn;
  return {
    name: `built-in ${scheme}:`,
    reach,
    storage,
    fetch: async (request) => (await load())(request, services),
  };
}
