// about:plugins: the table of handlers, and what it would do with one URL.
import { escapeHtml } from "../net/html_text.ts";
import { causeOf, type Request, type Response } from "../net/message.ts";
import { entryMatches, parseMailcap } from "./chawan/mailcap_file.ts";
import { displayType } from "./content.ts";
import { filesOf } from "./external_paths.ts";
import { pageResponse, table } from "./filters/html_page.ts";
import { CONVERTERS } from "./filters/mod.ts";
import type { HandlerTable } from "./handler_table.ts";
import { BUILT_IN_SCHEMES } from "./protocols/mod.ts";
import { type Rule, ruleMatches } from "./rules/syntax.ts";
import type { Services } from "./services.ts";

type Rows = readonly (readonly string[])[];

export async function describeHandlers(
  request: Request,
  handlers: HandlerTable,
  services: Services,
): Promise<Response> {
  const asked = request.url.searchParams.get("url")?.trim() ?? "";
  const rules = (await handlers.rules())?.all ?? [];
  const builtIn = ["http", "https", "about", "stream", ...BUILT_IN_SCHEMES.keys()].map((scheme) =>
    `${scheme}:`
  );
  const schemes = (await handlers.sources()).flatMap((source) => source.describe());
  const html = [
    "<h1>Plugins and rules</h1>\n",
    '<form action="about:plugins"><label>What happens to ',
    `<input name="url" size="50" value="${
      escapeHtml(asked)
    }"></label> <input type="submit" value="Show"></form>\n`,
    asked && await describeUrl(asked, request, handlers, services),
    section("Rules", ["Line", "Rule"], rules.map(ruleRow)),
    section("Protocols, in order of precedence", ["Address", "Fetched by"], [...schemes, [
      builtIn.join(" "),
      "built in",
    ]]),
    section(
      "Content types, in order of precedence",
      ["Type", "Opened by"],
      typeRows(services, null),
    ),
  ];
  return pageResponse(request.url, "Plugins and rules", html.join(""), "wide");
}

async function describeUrl(
  address: string,
  { signal }: Request,
  handlers: HandlerTable,
  services: Services,
): Promise<string> {
  const url = URL.parse(address);
  if (url === null) return `<p>${escapeHtml(address)} is not an address.</p>\n`;
  const fate = await handlers.route({ url, purpose: "navigation", initiator: null, signal }).then(
    (route) =>
      route instanceof URL ? ["Redirected to", route.href] : ["Fetched by", route.handler.name],
    (error) => ["Not fetched", causeOf(error)],
  );
  const rules = ((await handlers.rules())?.all ?? []).filter((rule) => ruleMatches(rule, url));
  const ruleRows = rules.map((
    rule,
  ) => [`Rule on line ${rule.line}${rule.needsContent ? ", if the type fits" : ""}`, rule.text]);
  const type = services.fileTypes.typeOf(url);
  const openers = type ? typeRows(services, { type, url }).slice(0, 1) : [];
  const typeRow = openers.map(([, opener]) => [`If it is ${type}, opened by`, opener]);
  return section(`For ${url.href}`, ["Step", "What applies"], [fate, ...ruleRows, ...typeRow]);
}

function ruleRow({ line, text }: Rule): string[] {
  return [String(line), text];
}

/** All of them, or those for one type. */
function typeRows({ setup }: Services, only: { type: string; url: URL } | null): Rows {
  const mailcap = (list: "auto-mailcap" | "mailcap", note: string): Rows =>
    filesOf(setup, list).flatMap(parseMailcap)
      .filter((entry) => !only || entryMatches(entry, only.type, only.url))
      .map(({ key, command, origin }) => [key, `${command} (${origin}${note})`]);
  const converted = [...CONVERTERS.keys()].filter((type) => !only || type === only.type);
  const isShown = only && displayType(only.type) !== null;
  return [
    ...mailcap("auto-mailcap", ""),
    ...converted.map((type) => [type, "built-in converter"]),
    ...isShown ? [[only.type, "the browser itself"]] : [],
    ...mailcap("mailcap", "; asks first"),
  ];
}

/** The cells are text. */
function section(title: string, headings: readonly string[], rows: Rows): string {
  const body = rows.length > 0
    ? table(headings, rows.map((row) => row.map(escapeHtml)))
    : "<p>None.</p>\n";
  return `<h2>${escapeHtml(title)}</h2>\n${body}`;
}
