// What the rules of all lists say. A rule is parsed only once a request or a page has its token.
import {
  CosmeticFilter,
  NetworkFilter,
  Request as FilterRequest,
  type RequestType,
} from "@ghostery/adblocker";
import type { Steps } from "../../css/mod.ts";
import type { HidingRules, HidingSource } from "../../lout/hiding.ts";
import { LIMITS } from "../../lout/limits.ts";
import { withoutFragment } from "../../lout/urls.ts";
import { type Request, topLevelOf } from "../../net/message.ts";
import { withoutSecrets } from "../../net/urls.ts";
import { type AddressTest, testOf } from "./patterns.ts";
import { Kind, NO_TOKEN, type RuleTable, tokenOf } from "./rule_table.ts";
import { inTurns } from "./turns.ts";

/** What compiling a list found. */
export interface ListSummary {
  /** Its file's name within the profile, or its address. */
  readonly name: string;
  readonly title: string;
  readonly ruleCount: number;
  /** The rules that are for scripts, or that are not understood. */
  readonly unusedCount: number;
  /** When its file was written, in milliseconds since 1970; 0 if it has none. */
  readonly time: number;
  /** For how many milliseconds a fetched copy is good. */
  readonly lifetime: number;
  readonly problem: string;
}

/** An exception with this option exempts everything in a document. */
export const DOCUMENT_OPTION = /[$,]doc(ument)?(,|$)/;
/** The groups are its sites and its selector. */
export const HIDING_RULE = /^([^#]*)#@?#(.*)/s;

const TYPES: Partial<Record<Request["purpose"], RequestType>> = {
  frame: "sub_frame",
  stylesheet: "stylesheet",
  font: "font",
  image: "image",
};
/** The library looks for tokens no further either. */
const MATCHED_LENGTH = 2048;
const QUOTED_LENGTH = 80;

interface NetworkRule {
  readonly line: string;
  readonly filter: NetworkFilter;
  readonly matches: AddressTest;
}

function requestFor(url: URL, type: RequestType | undefined, source: URL): FilterRequest {
  return FilterRequest.fromRawDetails({
    url: withoutFragment(withoutSecrets(url)).slice(0, MATCHED_LENGTH),
    type,
    sourceHostname: source.hostname,
  });
}

export class FilterRules implements HidingSource {
  private readonly parsed = new Map<number, NetworkRule>();
  /** Asked for with each of a page's requests. */
  private readonly exemptions = new WeakMap<URL, Promise<NetworkRule[]>>();

  constructor(private readonly table: RuleTable, readonly lists: readonly ListSummary[]) {}

  /** Null if the request may be made. */
  async refusal(request: Request): Promise<string | null> {
    const page = request.initiator ?? request.url;
    const rule = await inTurns(this.blocker(requestFor(request.url, TYPES[request.purpose], page)));
    if (!rule || await this.isExempt(page, topLevelOf(request))) return null;
    const { line } = rule;
    const quoted = line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH)}…` : line;
    return `a filter list blocks it, by the rule ${quoted}`;
  }

  async hidingFor(url: URL, topLevel: URL): Promise<HidingRules | null> {
    if (await this.isExempt(url, topLevel)) return null;
    const exemptions = await this.exemptionsOf(url);
    const hidesAnywhere = !exemptions.some(({ filter }) => filter.isGenericHide());
    const hidesOnSite = !exemptions.some(({ filter }) => filter.isSpecificHide());
    const page = requestFor(url, "main_frame", url);
    const site = [NO_TOKEN, ...page.getHostnameHashes(), ...page.getEntityHashes()];
    const { table } = this;
    let triesLeft: number = LIMITS.hidingRules.value;
    const selectorAt = (place: number): string[] => {
      if (triesLeft-- <= 0) return [];
      const [, sites, selector] = HIDING_RULE.exec(table.lineAt(place))!;
      // The selector was checked when it was compiled.
      const applies = sites === "" ||
        CosmeticFilter.parse(`${sites}##a`)?.match(page.hostname, page.domain);
      return applies ? [selector] : [];
    };
    function* selectors(kind: Kind, tokens: readonly number[]): Steps<string[]> {
      const found: string[] = [];
      for (const place of new Set(tokens.flatMap((token) => table.placesOf(kind, token)))) {
        found.push(...selectorAt(place));
        yield;
      }
      return found;
    }
    const unhidden = new Set(await inTurns(selectors(Kind.unhide, site)));
    const isHidden = (selector: string): boolean => !unhidden.has(selector);
    const always = [
      ...hidesOnSite ? await inTurns(selectors(Kind.hideOnSite, site)) : [],
      ...hidesAnywhere ? await inTurns(selectors(Kind.hideAnywhere, [NO_TOKEN])) : [],
    ];
    return {
      always: always.filter(isHidden),
      selectorsUnder(key: string): readonly string[] {
        const places = hidesAnywhere ? table.placesOf(Kind.hideAnywhere, tokenOf(key)) : [];
        return places.length === 0 ? [] : places.flatMap(selectorAt).filter(isHidden);
      },
      get isCutShort(): boolean {
        return triesLeft < 0;
      },
    };
  }

  private *blocker(request: FilterRequest): Steps<NetworkRule | undefined> {
    const [important] = yield* this.matching(Kind.important, request, 1);
    if (important) return important;
    const [rule] = yield* this.matching(Kind.block, request, 1);
    return rule && (yield* this.matching(Kind.exception, request, 1)).length === 0
      ? rule
      : undefined;
  }

  private async isExempt(...documents: URL[]): Promise<boolean> {
    const exemptions = await Promise.all(documents.map((url) => this.exemptionsOf(url)));
    return exemptions.flat().some(({ line }) => DOCUMENT_OPTION.test(line));
  }

  private exemptionsOf(url: URL): Promise<NetworkRule[]> {
    let found = this.exemptions.get(url);
    if (found) return found;
    found = inTurns(this.matching(Kind.exemption, requestFor(url, "main_frame", url), Infinity));
    this.exemptions.set(url, found);
    return found;
  }

  private *matching(kind: Kind, request: FilterRequest, most: number): Steps<NetworkRule[]> {
    const found: NetworkRule[] = [];
    for (const token of new Set(request.getTokens()).add(NO_TOKEN)) {
      for (const place of this.table.placesOf(kind, token)) {
        const rule = this.ruleAt(place);
        if (rule?.matches(request) && found.push(rule) === most) return found;
        yield;
      }
    }
    return found;
  }

  private ruleAt(place: number): NetworkRule | undefined {
    if (!this.parsed.has(place)) {
      const line = this.table.lineAt(place);
      const filter = NetworkFilter.parse(line);
      if (filter) this.parsed.set(place, { line, filter, matches: testOf(filter) });
    }
    return this.parsed.get(place);
  }
}
