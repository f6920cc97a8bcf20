import { Signal } from "../lout/signal.ts";

export interface Warning {
  readonly file: string;
  /** Counted from 1; 0 when the whole file is meant. */
  readonly line: number;
  readonly message: string;
}

/** As in `http_proxy`, but not `no_proxy`, `http_proxyuser`, `toggleProxy` or `proxy.example`. */
export function mentionsProxy(text: string): boolean {
  return /(?<![a-z]|no[-_])proxy(?![a-z]|[./-]\w)/i.test(text);
}

export function describeWarning({ file, line, message }: Warning): string {
  return line > 0 ? `${file}:${line}: ${message}` : `${file}: ${message}`;
}

/** What was wrong in the user's files. A file that is read again does not repeat itself. */
export class Warnings {
  readonly added = new Signal<[warning: Warning]>();
  private readonly aboutProxies = new Map<string, Warning>();
  private readonly byText = new Map<string, Warning>();

  get all(): readonly Warning[] {
    return [...this.byText.values()];
  }

  /** The first about something that may have named a proxy. Nothing may then go direct. */
  get lostProxy(): Warning | null {
    return this.aboutProxies.values().next().value ?? null;
  }

  /** The user has said anew what proxy the files that `isMeant` are to name. */
  settleProxy(isMeant: (file: string) => boolean): void {
    for (const [text, { file }] of this.aboutProxies) {
      if (!isMeant(file)) continue;
      this.aboutProxies.delete(text);
      this.byText.delete(text);
    }
  }

  add(file: string, line: number, message: string, mayNameProxy = false): void {
    const warning = { file, line, message };
    const text = describeWarning(warning);
    if (mayNameProxy) this.aboutProxies.set(text, warning);
    if (this.byText.has(text)) return;
    this.byText.set(text, warning);
    this.added.emit(warning);
  }
}
