// From the text of filter lists to a RuleTable, which has only the rules that can matter here.
import {
  CosmeticFilter,
  evaluatePreprocessor,
  type NetworkFilter,
  parseFilter,
  tokenize,
} from "@ghostery/adblocker";
import { parseSelectorText, type Steps } from "../../css/mod.ts";
import { keyOfSelector } from "../../lout/hiding.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { normalizePattern } from "../../net/domain_rules.ts";
import { DOCUMENT_OPTION, HIDING_RULE, type ListSummary } from "./filter_rules.ts";
import { type FiledRule, Kind, NO_TOKEN, RuleTable, tokenOf } from "./rule_table.ts";

export type ListFacts = Omit<ListSummary, "name" | "time">;

const HOUR = 3_600_000;
/** In hours, as in Adblock Plus. */
const LIFETIME = { usual: 5 * 24, least: 1, most: 14 * 24 };
const HEADER_LENGTH = 4096;
/** Of a pattern or a selector. Parsing one cannot pause, and may take the square of its length. */
const MAX_PATTERN_LENGTH = 4096;
/** A rule is filed under one of these only if it has no other token. */
const IN_MANY_ADDRESSES = tokenize(
  "http https www com net org co uk css png jpg jpeg gif svg webp img image images static assets " +
    "cdn media content wp uploads files fonts html php api",
);

interface PendingRule {
  readonly kind: Kind;
  readonly line: string;
  /** For each case in which it matches, the tokens that all occur. */
  readonly cases: readonly ArrayLike<number>[];
  /** What a `$badfilter` rule knows it by. */
  readonly id?: number;
}

export class Compiler {
  private readonly rules = new Map<string, PendingRule>();
  private readonly withdrawn = new Set<number>();
  private readonly tokenCounts = new Map(Array.from(IN_MANY_ADDRESSES, (token) => [token, 1e6]));

  *add(text: string): Steps<ListFacts> {
    let [ruleCount, unusedCount, problem] = [0, 0, ""];
    /** The answers to the `!#if` lines that are open, and how many of them are no. */
    const conditions: boolean[] = [];
    let failedCount = 0;
    for (const [untrimmed] of text.matchAll(/[^\n]+/g)) {
      const line = untrimmed.trim();
      if (line.length > LIMITS.filterRuleLength.value) {
        problem = `has a rule over ${describeLimit(LIMITS.filterRuleLength)}`;
        unusedCount++;
      } else if (/^!#(if |else$|endif$)/.test(line)) {
        const last = line.startsWith("!#if") ? undefined : conditions.pop();
        if (last === false) failedCount--;
        if (line === "!#endif") continue;
        // No name of another program or system holds here.
        const holds = line === "!#else" ? !last : evaluatePreprocessor(line.slice(5), new Map());
        conditions.push(holds);
        if (!holds) failedCount++;
      } else if (line.length > 1 && !/^(!|#\s|\[Adblock)/i.test(line)) {
        if (failedCount === 0 && this.addRule(line)) ruleCount++;
        else unusedCount++;
      }
      yield;
    }
    return { ...readHeader(text.slice(0, HEADER_LENGTH)), ruleCount, unusedCount, problem };
  }

  *finish(): Steps<RuleTable> {
    const filed: FiledRule[] = [];
    for (const { kind, line, cases, id } of this.rules.values()) {
      if (id !== undefined && this.withdrawn.has(id)) continue;
      filed.push({ kind, line, tokens: cases.map((tokens) => this.rarest(tokens)) });
      yield;
    }
    return yield* RuleTable.of(filed);
  }

  private addRule(written: string): boolean {
    const line = normalized(written);
    if ((HIDING_RULE.exec(line)?.[2].length ?? 0) > MAX_PATTERN_LENGTH) return false;
    let rule: PendingRule | null = null;
    try {
      const filter = parseFilter(line);
      if (filter instanceof CosmeticFilter) rule = hidingRule(line, filter);
      else if (filter?.isBadFilter()) {
        this.withdrawn.add(filter.getIdWithoutBadFilter());
        return true;
      } else if (filter) rule = networkRule(line, filter);
    } catch {
      // The library's parsers recurse, and a rule may nest without end.
    }
    if (!rule) return false;
    this.rules.set(line, rule);
    for (const tokens of rule.cases) {
      for (let at = 0; at < tokens.length; at++) {
        this.tokenCounts.set(tokens[at], (this.tokenCounts.get(tokens[at]) ?? 0) + 1);
      }
    }
    return true;
  }

  private rarest(tokens: ArrayLike<number>): number {
    let [best, least] = [NO_TOKEN, Infinity];
    for (let at = 0; at < tokens.length; at++) {
      const count = this.tokenCounts.get(tokens[at])!;
      if (count < least) [best, least] = [tokens[at], count];
    }
    return best;
  }
}

/** What Adblock Plus once added to selectors, CSS now has. Addresses have their hosts in ASCII. */
function normalized(line: string): string {
  return line.replace(/^([^/|@"!#]*#@?)\?#/, "$1#").replaceAll(":-abp-has(", ":has(")
    .replace(/^((?:@@)?\|\|)([^/^*$|:]+)/, (_, start, host) => start + normalizePattern(host));
}

function networkKind(line: string, filter: NetworkFilter): Kind | null {
  const changesAnswer = filter.isCSP() || filter.isRemoveParam() || filter.isRedirectRule() ||
    filter.isHtmlFilteringRule() || (filter.isException() && filter.isRedirect());
  if (changesAnswer || filter.getFilter().length > MAX_PATTERN_LENGTH) return null;
  if (filter.isGenericHide() || filter.isSpecificHide()) {
    return filter.isException() ? Kind.exemption : null;
  }
  if (filter.isException() && DOCUMENT_OPTION.test(line)) return Kind.exemption;
  const canOccur = filter.fromImage() || filter.fromStylesheet() || filter.fromFont() ||
    filter.fromSubdocument();
  if (!canOccur) return null;
  return filter.isException() ? Kind.exception : filter.isImportant() ? Kind.important : Kind.block;
}

function networkRule(line: string, filter: NetworkFilter): PendingRule | null {
  const kind = networkKind(line, filter);
  return kind && { kind, line, cases: filter.getTokens(), id: filter.getId() };
}

/** Only a selector is taken from a list, and never a style: that could fetch or forge things. */
function hidingRule(line: string, filter: CosmeticFilter): PendingRule | null {
  if (!filter.isCSS() || filter.hasCustomStyle()) return null;
  const selector = HIDING_RULE.exec(line)?.[2];
  if (!selector || !parseSelectorText(selector)) return null;
  if (filter.isUnhide()) return { kind: Kind.unhide, line, cases: filter.getTokens() };
  if (!filter.isGenericHide()) return { kind: Kind.hideOnSite, line, cases: filter.getTokens() };
  const key = keyOfSelector(selector);
  return { kind: Kind.hideAnywhere, line, cases: [key === null ? [] : [tokenOf(key)]] };
}

function readHeader(header: string): Pick<ListFacts, "title" | "lifetime"> {
  const title = /^![ \t]*Title:(.{0,100})/im.exec(header)?.[1].trim() ?? "";
  const [, count, unit] = /^![ \t]*Expires:[ \t]*(\d+)[ \t]*(h)?/im.exec(header) ?? [];
  const hours = count ? Number(count) * (unit ? 1 : 24) : LIFETIME.usual;
  return { title, lifetime: HOUR * Math.min(Math.max(hours, LIFETIME.least), LIFETIME.most) };
}
