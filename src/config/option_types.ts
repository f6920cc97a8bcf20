// The kinds of value that options have, each with its reader and its writer.

export interface Geometry {
  readonly width: number;
  readonly height: number;
  readonly position: { readonly x: number; readonly y: number } | null;
}

export interface SearchEngine {
  /** The word that picks this engine in the location bar. */
  readonly prefix: string | null;
  readonly label: string;
  /** "%s" stands for the query. */
  readonly url: string;
}

export interface MenuAction {
  readonly label: string;
  readonly command: string;
}

export interface ReadContext {
  /** The colour as 0xRRGGBBAA for a CSS name in lower case. */
  namedColor(name: string): number | undefined;
  /** For a value that is taken, though perhaps not as it was meant. `expected` is as for `BadValue`. */
  warn(message: string, expected: string): void;
}

/** Its message completes "expected …". */
export class BadValue extends Error {}

/** What about:settings edits an option with. In a list, each line is one more use of the option. */
export type Control =
  | { readonly type: "switch" | "color" | "text" | "list" }
  | { readonly type: "choice"; readonly names: readonly string[] }
  | { readonly type: "number"; readonly min: number; readonly max: number };

export interface Option<Value> {
  /** The kind of value, for the manual. */
  readonly kind: string;
  readonly initial: Value;
  /** The default as the manual shows it. */
  readonly shownDefault: string;
  readonly help: string;
  readonly control: Control;
  /** Throws `BadValue`. `earlier` is what earlier lines of the same file gave. */
  read(text: string, context: ReadContext, earlier?: Value): Value;
  /** The texts from which `read` gives that value again. */
  write(value: Value): string[];
}

function option<Value>(
  kind: string,
  control: Control,
  parts: Pick<Option<Value>, "initial" | "help" | "read" | "write">,
): Option<Value> {
  return { ...parts, kind, control, shownDefault: parts.write(parts.initial).join(" ") };
}

const asItIs = (value: string | number): string[] => [String(value)];

export function flag(initial: boolean, help: string): Option<boolean> {
  const read = (text: string, context: ReadContext): boolean => {
    if (/^(yes|true)$/i.test(text)) return true;
    // Dillo takes every other word, even "1" and "on", for NO.
    if (!/^(no|false)$/i.test(text)) {
      context.warn(`"${text}" is not YES or NO, and counts as NO`, "YES or NO");
    }
    return false;
  };
  const write = (value: boolean): string[] => [value ? "YES" : "NO"];
  return option("YES or NO", { type: "switch" }, { initial, help, read, write });
}

export function number(initial: number, min: number, max: number, help: string): Option<number> {
  const range = `${min} to ${max}`;
  const read = (text: string, context: ReadContext): number => {
    const value = parseFloat(text);
    if (!(value >= min && value <= max)) throw new BadValue(`a number from ${range}`);
    if (Number(text) !== value) {
      context.warn(`"${text}" counts as ${value}`, `a number from ${range}`);
    }
    return value;
  };
  return option<number>(range, { type: "number", min, max }, {
    initial,
    help,
    read,
    write: asItIs,
  });
}

export function penalty(initial: number, help: string): Option<number> {
  const finite = number(initial, -10_000, 10_000, help);
  return {
    ...finite,
    kind: "number, inf or -inf",
    control: { type: "text" },
    write: (value) => [String(value).replace("Infinity", "inf")],
    read: (text, context) =>
      /^[+-]?inf(inity)?$/i.test(text)
        ? (text.startsWith("-") ? -Infinity : Infinity)
        : finite.read(text, context),
  };
}

export function text(initial: string, help: string): Option<string> {
  return option<string>("text", { type: "text" }, { initial, help, read: String, write: asItIs });
}

/** For a value that is sent in a request header. */
export function headerText(initial: string, help: string): Option<string> {
  const read = (value: string): string => {
    if (/[^\t -~]/.test(value)) throw new BadValue("printable ASCII characters");
    return value;
  };
  return { ...text(initial, help), read };
}

/** Each character counts once, in lower case. */
export function letters(initial: string, help: string): Option<string> {
  const read = (value: string): string => {
    const distinct = [...new Set(value.toLowerCase().replace(/\s/g, ""))];
    if (distinct.length < 2) throw new BadValue("at least two different characters");
    return distinct.join("");
  };
  return { ...text(initial, help), read };
}

export function words(initial: readonly string[], help: string): Option<readonly string[]> {
  const read = (value: string): string[] => value.toLowerCase().match(/[^\s,]+/g) ?? [];
  return option("words", { type: "text" }, {
    initial,
    help,
    read,
    write: (all) => [all.join(" ")],
  });
}

/** The first choice is the default. */
export function choice<const Name extends string>(names: Name[], help: string): Option<Name> {
  const read = (value: string): Name => {
    const name = names.find((candidate) => candidate === value.toLowerCase());
    if (name === undefined) throw new BadValue(`one of ${names.join(", ")}`);
    return name;
  };
  const parts = { initial: names[0], help, read, write: asItIs };
  return option<Name>(names.join(", "), { type: "choice", names }, parts);
}

/** The value is a whole URL, or "" for none. */
export function url(initial: string, help: string): Option<string> {
  const read = (value: string): string => {
    if (value === "") return initial;
    const hasScheme = /^[a-z][a-z\d+.-]*:(?!\d+(\/|$))/i.test(value);
    const whole = hasScheme ? value : value.startsWith("/") ? `file://${value}` : `http://${value}`;
    if (!URL.canParse(whole)) throw new BadValue("a URL");
    return whole;
  };
  return { ...text(initial, help), kind: "URL", read };
}

export function urls(help: string): Option<readonly string[]> {
  const one = url("", help);
  const read = (value: string, context: ReadContext, earlier: readonly string[] = []) =>
    value === "" ? earlier : [...earlier, one.read(value, context)];
  return option("URL", { type: "list" }, { initial: [], help, read, write: (all) => [...all] });
}

/** The value is 0xRRGGBBAA. Null leaves the choice to the theme. */
export function color<Initial extends number | null>(
  initial: Initial,
  help: string,
): Option<number | Initial> {
  const read = (value: string, context: ReadContext): number => {
    const named = context.namedColor(value.toLowerCase());
    if (named !== undefined) return named;
    const digits = value.match(/^(?:#|0x)?([\da-f]{3}|[\da-f]{6})$/i)?.[1];
    if (!digits) throw new BadValue("a colour such as #rrggbb, 0xrrggbb or a CSS name");
    return parseInt(`${digits.length === 3 ? digits.replace(/./g, "$&$&") : digits}ff`, 16);
  };
  const write = (value: number | null): string[] =>
    value === null ? [] : [`#${(value >>> 8).toString(16).padStart(6, "0")}`];
  return option<number | Initial>("colour", { type: "color" }, { initial, help, read, write });
}

const LARGEST_WINDOW_SIDE = 16_384;

export function readGeometry(value: string): Geometry {
  const parts = value.match(/^(\d+)\s*x\s*(\d+)(?:\s*([+-]\d{1,5})\s*([+-]\d{1,5}))?$/i);
  const [width, height] = [Number(parts?.[1]), Number(parts?.[2])];
  if (!parts || Math.min(width, height) < 1 || Math.max(width, height) > LARGEST_WINDOW_SIDE) {
    throw new BadValue(`WxH or WxH+X+Y, with sides from 1 to ${LARGEST_WINDOW_SIDE}`);
  }
  return { width, height, position: parts[3] ? { x: +parts[3], y: +parts[4] } : null };
}

export function geometry(initial: string, help: string): Option<Geometry> {
  const read = readGeometry;
  const signed = (offset: number): string => `${offset < 0 ? "-" : "+"}${Math.abs(offset)}`;
  const write = ({ width, height, position }: Geometry): string[] => [
    `${width}x${height}${position ? signed(position.x) + signed(position.y) : ""}`,
  ];
  return option("WxH[+X+Y]", { type: "text" }, { initial: read(initial), help, read, write });
}

export function searchEngines(initial: string, help: string): Option<readonly SearchEngine[]> {
  return option<readonly SearchEngine[]>("[prefix] [label] URL", { type: "list" }, {
    initial: [readSearchEngine(initial)],
    help,
    read: (value, _context, earlier = []) => [...earlier, readSearchEngine(value)],
    write: (engines) =>
      engines.map(({ prefix, label, url }) => prefix === null ? url : `${prefix} ${label} ${url}`),
  });
}

function readSearchEngine(value: string): SearchEngine {
  const names = value.trim().split(/\s+/);
  const url = names.pop() ?? "";
  const parsed = URL.parse(url);
  if (!parsed) throw new BadValue("a prefix, a label and a URL with %s for the query");
  const label = names.slice(names.length > 1 ? 1 : 0).join(" ") || parsed.host || url;
  return { prefix: names[0] ?? null, label, url };
}

export function menuActions(help: string): Option<readonly MenuAction[]> {
  const read = (value: string, _context: ReadContext, earlier: readonly MenuAction[] = []) => {
    const [, label, command] = value.match(/^([^:]+):(.+)$/s) ?? [];
    if (!command) throw new BadValue('"Label:command"');
    return [...earlier, { label: label.trim(), command: command.trim() }];
  };
  const write = (actions: readonly MenuAction[]): string[] =>
    actions.map(({ label, command }) => `${label}:${command}`);
  return option("Label:command", { type: "list" }, { initial: [], help, read, write });
}
