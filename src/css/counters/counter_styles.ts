// A document's counter styles: the predefined ones and those of its @counter-style rules.
import { LIMITS } from "../../lout/limits.ts";
import type { Context } from "../computed/context.ts";
import type { Components } from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { lookUp } from "../syntax/text.ts";
import { integerFrom } from "../values/numeric.ts";
import { anyOrder, eatCustomName } from "../values/value.ts";
import { type CounterStyle, DECIMAL, represent } from "./counter_style.ts";
import { counterStyleName } from "./names.ts";
import { PREDEFINED_STYLES } from "./predefined.ts";

type Descriptors = Partial<CounterStyle> & { readonly base?: string };

const symbol = (input: Stream): string | null => input.eatString() ?? eatCustomName(input);

/** The values of descriptors, whose calculations are made in `context`. */
class DescriptorParser {
  constructor(readonly context: Context) {}

  #integer(input: Stream, min = -Infinity): number | null {
    return input.attempt(integerFrom(min))?.(this.context) ?? null;
  }

  #weightedSymbol(input: Stream): [number, string] | null {
    const [weight = null, text = null] = anyOrder(input, (at) => this.#integer(at, 0), symbol) ??
      [];
    return weight === null || text === null ? null : [weight, text];
  }

  #range(input: Stream): [number, number] | null {
    const [min, max] = [-Infinity, Infinity].map((bound) =>
      input.eatKeyword("infinite") ? bound : this.#integer(input)
    );
    return min === null || max === null || min > max ? null : [min, max];
  }

  #system(input: Stream): Descriptors | null {
    if (input.eatKeyword("extends")) {
      const base = counterStyleName(input);
      return base === null ? null : { base };
    }
    const system = input.eatOneOf([
      "cyclic",
      "fixed",
      "symbolic",
      "alphabetic",
      "numeric",
      "additive",
    ]);
    return system && { system, first: system === "fixed" ? this.#integer(input) ?? 1 : 1 };
  }

  parse(name: string, input: Stream): Descriptors | null {
    switch (name) {
      case "system":
        return this.#system(input);
      case "symbols":
        return { symbols: input.repeat(symbol) };
      case "additive-symbols": {
        const pairs = input.separated(",", (part) => this.#weightedSymbol(part));
        const descends = pairs?.every(([weight], index) =>
          index === 0 || weight < pairs[index - 1][0]
        );
        return only("additiveSymbols", descends ? pairs : null);
      }
      case "negative": {
        const [before, after = ""] = input.repeat(symbol, 2);
        return before === undefined ? null : { negative: [before, after] };
      }
      case "prefix":
      case "suffix":
        return only(name, symbol(input));
      case "range":
        return input.eatKeyword("auto")
          ? { ranges: null }
          : only("ranges", input.separated(",", (part) => this.#range(part)));
      case "pad":
        return only("pad", this.#weightedSymbol(input));
      case "fallback":
        return only("fallback", counterStyleName(input));
      default:
        return null;
    }
  }
}

const only = <K extends keyof CounterStyle>(
  key: K,
  value: CounterStyle[K] | null,
): Descriptors | null => value === null ? null : { [key]: value };

function isComplete({ base, system, symbols, additiveSymbols }: Descriptors): boolean {
  if (base !== undefined) return !symbols && !additiveSymbols;
  if (system === "additive") return additiveSymbols !== undefined;
  return (symbols?.length ?? 0) >= (system === "alphabetic" || system === "numeric" ? 2 : 1);
}

/** Every list item pays for these again. */
function isTooLong(descriptors: Descriptors): boolean {
  const { symbols = [], additiveSymbols = [], negative = [], pad = [], ranges } = descriptors;
  const { prefix, suffix } = descriptors;
  return [symbols, additiveSymbols.flat(), negative, pad, prefix, suffix].flat()
    .some((part) => typeof part === "string" && part.length > MAX_LENGTH) ||
    Math.max(additiveSymbols.length, ranges?.length ?? 0) > MAX_LENGTH;
}

const MAX_LENGTH = LIMITS.counterDescriptor.value;
const FIXED_NAMES = /^(?:decimal|disc|square|circle|disclosure-open|disclosure-closed)$/;
/** Loops of `extends` or `fallback` (§3.1.7, §3.7) are not sought: a longer chain counts as one. */
const MAX_CHAIN = 32;

export class CounterStyles {
  readonly #rules = new Map<string, Descriptors>();
  readonly #styles = new Map<string, CounterStyle>();

  /** A later valid rule replaces an earlier one. */
  define(name: string, written: readonly [string, Components][], context: Context): void {
    const parser = new DescriptorParser(context);
    const descriptors: Descriptors = {};
    for (const [descriptor, value] of written) {
      Object.assign(
        descriptors,
        new Stream(value).whole((input) => parser.parse(descriptor, input)),
      );
    }
    if (!isComplete(descriptors) || FIXED_NAMES.test(name)) return;
    if (isTooLong(descriptors)) context.environment.limitReached(LIMITS.counterDescriptor);
    else this.#rules.set(name, descriptors);
  }

  defines(name: string): boolean {
    return this.#rules.has(name);
  }

  #style(name: string, depth = 0): CounterStyle {
    let style = this.#styles.get(name);
    if (style) return style;
    const rule = this.#rules.get(name);
    if (!rule) style = lookUp(PREDEFINED_STYLES, name)?.() ?? DECIMAL;
    else if (rule.base === undefined) style = { ...DECIMAL, system: "symbolic", ...rule };
    else style = { ...depth < MAX_CHAIN ? this.#style(rule.base, depth + 1) : DECIMAL, ...rule };
    this.#styles.set(name, style);
    return style;
  }

  counterText(value: number, name: string): string {
    if (name === "none") return "";
    for (let tries = 0; tries < MAX_CHAIN; tries++) {
      const style = this.#style(name);
      const text = represent(value, style);
      if (text !== null) return text;
      name = style.fallback;
    }
    return String(value);
  }

  markerText(value: number, name: string): string {
    if (name === "none") return "";
    const { prefix, suffix } = this.#style(name);
    return prefix + this.counterText(value, name) + suffix;
  }
}
