import { Signal } from "../lout/signal.ts";

export interface Warning {
  readonly file: string;
  /** Counted from 1; 0 when the whole file is meant. */
  readonly line: number;
  readonly message: string;
}

export function describeWarning({ file, line, message }: Warning): string {
  return line > 0 ? `${file}:${line}: ${message}` : `${file}: ${message}`;
}

/** What was wrong in the user's files. A file that is read again does not repeat itself. */
export class Warnings {
  readonly added = new Signal<[warning: Warning]>();
  private readonly byText = new Map<string, Warning>();

  get all(): readonly Warning[] {
    return [...this.byText.values()];
  }

  add(file: string, line: number, message: string): void {
    const warning = { file, line, message };
    const text = describeWarning(warning);
    if (this.byText.has(text)) return;
    this.byText.set(text, warning);
    this.added.emit(warning);
  }
}
