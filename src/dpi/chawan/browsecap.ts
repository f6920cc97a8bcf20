import type { TextFile } from "../../config/mod.ts";
import { streamOf } from "../../net/bytes.ts";
import type { Handler, Routing } from "../../net/handler.ts";
import { isEmbedded, LoadError, type Request, type Response } from "../../net/message.ts";
import { isUserMade } from "../../net/policy.ts";
import { effectResponse, streamResponse } from "../../net/responses.ts";
import { Upload } from "../../net/upload.ts";
import type { SchemeSource } from "../handler_table.ts";
import { filledCommand, handOver } from "../programs/hand_over.ts";
import { Program } from "../programs/program.ts";
import { fillText, type Placeholders, requestPlaceholders } from "../programs/template.ts";
import type { Services } from "../services.ts";
import { runCgi } from "./cgi.ts";
import { passesTest } from "./mailcap.ts";
import { entryMatches, type MailcapEntry, outputTypeOf, parseMailcap } from "./mailcap_file.ts";
import { aliasHandler } from "./uri_method_map.ts";

/** Mailcap's syntax, keyed by scheme and method. */
export class Browsecap implements SchemeSource {
  private readonly entries: MailcapEntry[];

  constructor(files: readonly TextFile[], private readonly services: Services) {
    this.entries = files.flatMap(parseMailcap);
  }

  describe(): [string, string][] {
    return this.entries.map((
      { key, command, origin },
    ) => [key.replace("/*", ":"), `${command} (${origin})`]);
  }

  async route(request: Request): Promise<Routing | null> {
    const { url } = request;
    const placeholders = requestPlaceholders(request);
    for (const entry of this.entries) {
      const { fields } = entry;
      if (!entryMatches(entry, placeholders("t")!, url)) continue;
      if (fields.has("netpath") && url.host === "") continue;
      const servesResources = fields.has("resource") &&
        (fields.has("uri") || fields.has("cgioutput"));
      if (isEmbedded(request) && !servesResources) continue;
      // A test is itself a program, and runs before the policy has its say.
      if (fields.has("test") && !isUserMade(request) && !servesResources) continue;
      if (!await passesTest(entry, placeholders, request, this.services)) continue;
      return this.routeTo(entry, placeholders);
    }
    return null;
  }

  private routeTo(entry: MailcapEntry, placeholders: Placeholders): Routing {
    const { fields, command, origin } = entry;
    const name = `${command} (${origin})`;
    if (fields.has("uri")) {
      const target = URL.parse(fillText(command, placeholders));
      if (target === null) throw new LoadError(`${origin} does not give an address`);
      if (!fields.has("resource")) return target;
      return { handler: { ...aliasHandler(name, target, this.services), isEmbeddable: true } };
    }
    const fetch: Handler["fetch"] = (request) =>
      fields.has("cgioutput") ? this.runScript(entry, request) : this.runCommand(entry, request);
    return {
      handler: {
        name,
        reach: "program",
        storage: "history",
        isEmbeddable: fields.has("resource"),
        fetch,
      },
    };
  }

  /** `[VAR=value …] script[?query] [arguments …]`, with no shell. */
  private runScript({ command }: MailcapEntry, request: Request): Promise<Response> {
    const placeholders = requestPlaceholders(request);
    const words = splitWords(command);
    const fill = (word: string): string => fillText(word, placeholders);
    const count = words.findIndex((word) => !/^[a-z_]\w*=/i.test(word));
    if (count < 0) throw new LoadError(`"${command}" names no script`);
    const assignments = words.slice(0, count).map((word) => {
      const equals = word.indexOf("=");
      return [word.slice(0, equals), fill(word.slice(equals + 1))];
    });
    const [script, ...rest] = words.slice(count).map(fill);
    return runCgi(
      { script, arguments: rest, environment: Object.fromEntries(assignments) },
      request,
      this.services,
    );
  }

  private async runCommand(entry: MailcapEntry, request: Request): Promise<Response> {
    const { services } = this;
    const command = filledCommand(entry.command, requestPlaceholders(request), request, services);
    const input = request.body ? (await Upload.measure(request.body)).chunks() : streamOf([]);
    const type = outputTypeOf(entry);
    if (type === null) {
      const needsTerminal = entry.fields.has("needsterminal");
      const effect = await handOver({ command, input, folder: null }, request, services, {
        needsTerminal,
      });
      return effectResponse(request.url, effect);
    }
    const program = new Program(command, services, request.signal);
    program.feed(input).catch((error) => program.watch.interrupt(error));
    const first = await program.output.read();
    if (first) program.output.unread(first);
    const response = streamResponse(request.url, program.output.rest(), `${type}; charset=utf-8`);
    if (!entry.fields.has("saveoutput")) return response;
    return {
      ...response,
      headers: new Map([...response.headers, ["content-disposition", "attachment"]]),
    };
  }
}

/** Splits as the shell would, but expands nothing. */
export function splitWords(command: string): string[] {
  const words = command.match(/(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+/gs) ?? [];
  return words.map((word) =>
    word.replace(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\$/gs, (whole, single, double, escaped) => {
      if (whole === "$" || double?.includes("$")) {
        throw new LoadError(
          `"${command}" has a $ outside single quotes, but no shell will read it`,
        );
      }
      return single ?? escaped ?? double.replace(/\\(["\\])/g, "$1");
    })
  );
}
