// Finds Dillo's plugins, by dpidrc and by the names of their folders.
import { namesIn } from "../../config/folders.ts";
import { exists } from "../../config/mod.ts";
import type { Handler, Route } from "../../net/handler.ts";
import { LoadError, type Request, type Response } from "../../net/message.ts";
import { schemeOf } from "../../net/urls.ts";
import type { SchemeSource } from "../handler_table.ts";
import type { Services } from "../services.ts";

/** Every dpidrc has these, copied from Dillo's own. They do not displace what is built in. */
const STOCK_PLUGINS = ["file/file.dpi", "ftp/ftp.filter.dpi", "datauri/datauri.filter.dpi"];

export class Plugins implements SchemeSource {
  /** The user's first. */
  private readonly folders: string[];
  /** Files by the name of the service, in lower case. */
  private readonly lines = new Map<string, string>();

  constructor(private readonly services: Services) {
    const { profile } = services.setup.config;
    this.folders = [profile.directory, profile.dilloDirectory].flatMap((base) =>
      base ? `${base}/dpi` : []
    );
    const own = [...this.folders];
    for (const { name, value } of profile.read("dpidrc")?.assignments() ?? []) {
      const isStock = STOCK_PLUGINS.includes(value) &&
        !own.some((folder) => exists(`${folder}/${value}`));
      if (name === "dpi_dir") this.folders.push(value);
      else if (!isStock && !this.lines.has(name.toLowerCase())) {
        this.lines.set(name.toLowerCase(), value);
      }
    }
  }

  describe(): [string, string][] {
    const services = new Set([...this.lines.keys(), ...this.folders.flatMap(namesIn)]);
    return [...services].flatMap((service): [string, string][] => {
      const file = this.fileFor(service, true);
      const address = service.startsWith("proto.") ? `${service.slice(6)}:` : `dpi:/${service}/`;
      return file ? [[address, this.pathOf(file) ?? `${file} (missing)`]] : [];
    });
  }

  route({ url }: Request, isBuiltIn: boolean): Route | null {
    const file = this.fileFor(`proto.${schemeOf(url)}`, !isBuiltIn);
    return file === null ? null : { handler: this.handlerFor(file) };
  }

  /** `file` is a path, absolute or within a plugin folder, or the bare name of a plugin's file. */
  handlerFor(file: string): Handler {
    const fetch: Handler["fetch"] = async (request) => {
      const path = this.pathOf(file);
      if (path === null) {
        throw new LoadError(`the plugin "${file}" was not found in ${this.folders.join(" or ")}`);
      }
      return this.services.part((await import("./runner.ts")).PluginRunner).run(path, request);
    };
    return { name: `plugin ${file}`, reach: "program", storage: "session", fetch };
  }

  /** An exact line, else one that ends in "*", else the folder of that name. */
  fileFor(service: string, allowsWildcard: boolean): string | null {
    const name = service.toLowerCase();
    const listed = this.lines.get(name) ?? [...this.lines]
      .find(([pattern]) =>
        allowsWildcard && pattern.endsWith("*") && name.startsWith(pattern.slice(0, -1))
      )?.[1];
    if (listed !== undefined) return listed;
    const file = this.folders.flatMap((folder) => namesIn(`${folder}/${service}`)).find((name) =>
      name.endsWith(".dpi")
    );
    return file === undefined ? null : `${service}/${file}`;
  }

  private pathOf(file: string): string | null {
    if (file.startsWith("/")) return exists(file) ? file : null;
    const direct = [...this.folders, this.services.setup.config.profile.directory];
    const nested = this.folders.flatMap((folder) =>
      namesIn(folder).map((name) => `${folder}/${name}`)
    );
    return [...direct, ...nested].map((folder) => `${folder}/${file}`).find(exists) ?? null;
  }
}

/** `dpi:/NAME/…`. */
export function fetchService(request: Request, services: Services): Promise<Response> {
  const name = /^\/(\w[\w.-]*)\//.exec(request.url.pathname)?.[1];
  if (name === undefined) throw new LoadError("a plugin's address looks like dpi:/name/");
  const plugins = new Plugins(services);
  const file = plugins.fileFor(name === "bm" ? "bookmarks" : name, true);
  if (file === null) throw new LoadError(`the plugin "${name}" was not found`);
  return plugins.handlerFor(file).fetch(request);
}
