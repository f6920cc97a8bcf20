import { Component, type Components, splitAt } from "./component.ts";

/** Where a piece of CSS came from. */
export interface Source {
  readonly url: string;
  readonly quirks: boolean;
}

export const NO_SOURCE: Source = { url: "about:blank", quirks: false };

const END = new Component("bad", "", false);

/** A cursor over component values. */
export class Stream {
  position = 0;
  /** Whether a number may stand for a length, and a hash may be left off a colour. */
  allowsQuirks = false;

  constructor(readonly components: Components, readonly source: Source = NO_SOURCE) {}

  get atEnd(): boolean {
    return this.position >= this.components.length;
  }

  /** Past the end, a component that nothing accepts. */
  peek(ahead = 0): Component {
    const index = this.position + ahead;
    return index < this.components.length ? this.components[index] : END;
  }

  next(): Component {
    return this.atEnd ? END : this.components[this.position++];
  }

  /** The next identifier in lower case, or "". */
  peekKeyword(): string {
    const next = this.peek();
    return next.type === "ident" ? next.name : "";
  }

  /** The next function's name in lower case, or "". */
  peekFunction(): string {
    const next = this.peek();
    return next.type === "function" ? next.name : "";
  }

  eatKeyword(name: string): boolean {
    if (!this.peek().isKeyword(name)) return false;
    this.position++;
    return true;
  }

  eatOneOf<const K extends string>(names: readonly K[]): K | null {
    const index = (names as readonly string[]).indexOf(this.peekKeyword());
    if (index < 0) return null;
    this.position++;
    return names[index];
  }

  eatDelim(text: string): boolean {
    if (!this.peek().isDelim(text)) return false;
    this.position++;
    return true;
  }

  eatString(): string | null {
    return this.peek().type === "string" ? this.next().text : null;
  }

  /** Either spelling of `url()`, unresolved. */
  eatUrl(): string | null {
    if (this.peek().isTainted) return null;
    if (this.peek().type === "url") return this.next().text;
    if (this.peekFunction() !== "url") return null;
    return this.inside((contents) => contents.peek().isTainted ? null : contents.eatString());
  }

  /** Runs `parse`, and steps back if it fails. */
  attempt<T>(parse: (input: Stream) => T | null): T | null {
    const start = this.position;
    const result = parse(this);
    if (result === null) this.position = start;
    return result;
  }

  /** Runs `parse`, which must use up the input. */
  whole<T>(parse: (input: Stream) => T | null): T | null {
    const result = parse(this);
    return this.atEnd ? result : null;
  }

  /** Parses all the contents of the next block or function, and steps over it on success. */
  inside<T>(parse: (contents: Stream) => T | null): T | null {
    const result = this.over(this.peek().children).whole(parse);
    if (result !== null) this.position++;
    return result;
  }

  /** The components that `parse` accepts. */
  take(parse: (input: Stream) => unknown): Components | null {
    const start = this.position;
    return this.attempt(parse) === null ? null : this.components.slice(start, this.position);
  }

  takeRest(): Components {
    const rest = this.components.slice(this.position);
    this.position = this.components.length;
    return rest;
  }

  /** Parses each part of the rest, between `delimiter`s, as a whole. */
  separated<T>(delimiter: string, parse: (part: Stream, isLast: boolean) => T | null): T[] | null {
    const parts = splitAt(this.takeRest(), delimiter);
    const results: T[] = [];
    for (const components of parts) {
      const part = this.over(components);
      part.allowsQuirks = this.allowsQuirks;
      const result = parse(part, results.length === parts.length - 1);
      if (result === null || !part.atEnd) return null;
      results.push(result);
    }
    return results;
  }

  /** As many results as `parse` gives, up to `max`. */
  repeat<T>(parse: (input: Stream) => T | null, max = Infinity): T[] {
    const results: T[] = [];
    while (results.length < max && !this.atEnd) {
      const result = this.attempt(parse);
      if (result === null) break;
      results.push(result);
    }
    return results;
  }

  /** A stream over other components from the same source. */
  over(components: Components): Stream {
    return new Stream(components, this.source);
  }
}
