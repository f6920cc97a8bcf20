// The built-in converters to HTML, by content type. The code of each is loaded on first use.
import type { Content } from "../content.ts";
import type { Services } from "../services.ts";

export interface Conversion {
  readonly services: Services;
  /** Asks the user, if need be, whether a program may be started for this page. */
  mayRun(command: string): Promise<boolean>;
}

export type Converter = (content: Content, conversion: Conversion) => Content | Promise<Content>;

export const CONVERTERS: ReadonlyMap<string, () => Promise<Converter>> = new Map();
