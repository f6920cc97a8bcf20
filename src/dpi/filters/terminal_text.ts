// Text as programs write it for a terminal: colours and emphasis by escape codes (ECMA-48) or by
// overstriking. Codes that move the cursor are dropped.
// deno-lint-ignore-file no-control-regex

export interface Run {
  text: string;
  /** CSS declarations; "" for plain text. */
  readonly style: string;
}

/** The sixteen named colours, chosen to be legible on light and dark paper. */
// deno-fmt-ignore
const PALETTE = [
  "#555555", "#cd3131", "#1a9a3c", "#b08800", "#2f6fde", "#bc3fbc", "#119bb5", "#a0a0a0",
  "#777777", "#f14c4c", "#23b35b", "#c9a400", "#4f93f0", "#d670d6", "#29b8db", "#bbbbbb",
];

const TOKEN =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?|([^\x08\x1b])(?:\x08([^\x08\x1b])){1,3}|[\0-\x08\x0b-\x1f\x7f]/gu;

const FLAG_STYLES = new Map([
  [1, "font-weight:bold;"],
  [2, "opacity:.7;"],
  [3, "font-style:italic;"],
  [4, "text-decoration:underline;"],
  [9, "text-decoration:line-through;"],
]);
const [BOLD, UNDERLINE, INVERSE] = [1, 4, 7];

/** Keeps the pen from one line to the next. */
export class TerminalText {
  private foreground = "";
  private background = "";
  private readonly flags = new Set<number>();
  private style = "";

  runs(line: string): Run[] {
    const runs: Run[] = [];
    const add = (text: string, style: string): void => {
      const last = runs.at(-1);
      if (last?.style === style) last.text += text;
      else if (text !== "") runs.push({ text, style });
    };
    let at = 0;
    for (
      const { 0: token, 1: parameters, 2: command, 3: under, 4: over, index } of line.matchAll(
        TOKEN,
      )
    ) {
      add(line.slice(at, index), this.style);
      at = index + token.length;
      if (command === "m") this.select(parameters);
      else if (over !== undefined) {
        const flag = under === over ? BOLD : under === "_" ? UNDERLINE : 0;
        add(over, this.style + (FLAG_STYLES.get(flag) ?? ""));
      }
    }
    add(line.slice(at), this.style);
    return runs;
  }

  /** "Select graphic rendition". */
  private select(parameters: string): void {
    const items = parameters.split(";", 64);
    while (items.length > 0) {
      const [first, ...details] = items.shift()!.split(":");
      const code = Number(first);
      if (code === 38 || code === 48) {
        // The form with colons may have a colour space before the three components.
        if (details.length === 5) details.splice(1, 1);
        const color = takeColor(details.length > 0 ? details : items);
        if (code === 38) this.foreground = color;
        else this.background = color;
      } else this.apply(code);
    }
    const [ink, paper] = this.flags.has(INVERSE)
      ? [this.background || "var(--paper)", this.foreground || "var(--ink)"]
      : [this.foreground, this.background];
    this.style =
      [...FLAG_STYLES].map(([flag, style]) => this.flags.has(flag) ? style : "").join("") +
      (ink && `color:${ink};`) + (paper && `background:${paper};`);
  }

  private apply(code: number): void {
    if (code === 0) {
      this.flags.clear();
      this.foreground = this.background = "";
    } else if (code < 10) this.flags.add(code);
    else if (code >= 22 && code < 30) {
      this.flags.delete(code - 20);
      if (code === 22) this.flags.delete(BOLD);
    } else if (code >= 30 && code < 40) this.foreground = code === 39 ? "" : PALETTE[code - 30];
    else if (code >= 40 && code < 50) this.background = code === 49 ? "" : PALETTE[code - 40];
    else if (code >= 90 && code < 98) this.foreground = PALETTE[code - 82];
    else if (code >= 100 && code < 108) this.background = PALETTE[code - 92];
  }
}

/** Takes "5;N" or "2;R;G;B" from the front of `items`. */
function takeColor(items: string[]): string {
  const take = (): number => Math.min(Number(items.shift()) || 0, 255);
  if (take() === 2) return `rgb(${take()},${take()},${take()})`;
  const index = take();
  if (index < 16) return PALETTE[index];
  const level = (weight: number): number => {
    const step = Math.floor((index - 16) / weight) % 6;
    return index >= 232 ? 8 + 10 * (index - 232) : step && 55 + 40 * step;
  };
  return `rgb(${level(36)},${level(6)},${level(1)})`;
}

/** `html` is the run's text, already escaped. */
export function styled({ style }: Run, html: string): string {
  return style === "" || html === "" ? html : `<span style="${style}">${html}</span>`;
}
