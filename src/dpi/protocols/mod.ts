// The built-in schemes. The code of each is loaded when it is first used.
import { type Limit, LIMITS } from "../../lout/limits.ts";
import type { Handler, Reach, Storage } from "../../net/handler.ts";
import type { Fetcher, Services } from "../services.ts";

interface BuiltIn {
  readonly reach: Reach;
  readonly storage: Storage;
  /** No file of Dillo's or Chawan's can replace it. */
  readonly isFixed?: boolean;
  readonly redirectLimit?: Limit;
  load(): Promise<Fetcher>;
}

const FTP: BuiltIn = {
  reach: "network",
  storage: "session",
  load: async () => (await import("./ftp.ts")).fetchFtp,
};
const MAN: BuiltIn = {
  reach: "program",
  storage: "history",
  load: async () => (await import("./man.ts")).fetchManual,
};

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
  ["ftp", FTP],
  ["ftps", FTP],
  ["sftp", {
    reach: "program",
    storage: "session",
    load: async () => (await import("./sftp.ts")).fetchSftp,
  }],
  ["gopher", {
    reach: "network",
    storage: "session",
    load: async () => (await import("./gopher.ts")).fetchGopher,
  }],
  ["gemini", {
    reach: "network",
    storage: "history",
    redirectLimit: LIMITS.geminiRedirects,
    load: async () => (await import("./gemini.ts")).fetchGemini,
  }],
  ["spartan", {
    reach: "network",
    storage: "history",
    load: async () => (await import("./spartan.ts")).fetchSpartan,
  }],
  ["finger", {
    reach: "network",
    storage: "history",
    load: async () => (await import("./finger.ts")).fetchFinger,
  }],
  ["man", MAN],
  ["man-k", MAN],
  ["man-l", MAN],
  ["cgi-bin", {
    reach: "program",
    storage: "history",
    isFixed: true,
    load: async () => (await import("../chawan/cgi.ts")).fetchCgi,
  }],
  ["dpi", {
    reach: "program",
    storage: "none",
    isFixed: true,
    load: async () => (await import("../dillo/plugins.ts")).fetchService,
  }],
  ["cache", {
    reach: "local",
    storage: "none",
    isFixed: true,
    load: async () => (await import("./cache.ts")).fetchCached,
  }],
]);

export function builtInHandler(scheme: string, services: Services): Handler | null {
  if (scheme === "http" || scheme === "https") return services.loader.http;
  const builtIn = BUILT_IN_SCHEMES.get(scheme);
  if (!builtIn) return null;
  const { reach, storage, redirectLimit, load } = builtIn;
  return {
    name: `built-in ${scheme}:`,
    reach,
    storage,
    redirectLimit,
    fetch: async (request) => (await load())(request, services),
  };
}
