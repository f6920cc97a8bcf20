import type { Router } from "../net/handler.ts";
import { Loader } from "../net/loader.ts";
import type { Request, Response } from "../net/message.ts";
import type { NetSetup } from "../net/settings.ts";
import { FileTypes } from "./file_types.ts";

/** The code of a protocol. See `Handler.fetch` for when it must let go of what it holds. */
export type Fetcher = (request: Request, services: Services) => Response | Promise<Response>;

interface Part {
  /** Before an orderly exit. */
  finish?(): Promise<void>;
  /** Before any exit. */
  close?(): void;
  forgetLogins?(): void;
}

/** What protocols, plugins and converters share for the length of a run. */
export class Services {
  readonly loader: Loader;
  readonly fileTypes: FileTypes;
  private readonly parts = new Map<unknown, Part>();
  private readonly background = new Set<Promise<unknown>>();

  constructor(readonly setup: NetSetup, router: Router) {
    this.loader = new Loader(setup, router);
    this.fileTypes = new FileTypes(setup);
  }

  /** The one instance of a class whose code is loaded late. */
  part<Own extends object>(type: new (services: Services) => Own): Own {
    if (!this.parts.has(type)) this.parts.set(type, new type(this));
    return this.parts.get(type) as Own;
  }

  /** Work that goes on after its request was answered, and that `idle` waits for. */
  inBackground(work: Promise<unknown>): void {
    const settled = work.catch(() => {}).finally(() => this.background.delete(settled));
    this.background.add(settled);
  }

  async idle(): Promise<void> {
    while (this.background.size > 0) await Promise.all(this.background);
    for (const part of this.parts.values()) await part.finish?.();
  }

  forgetLogins(): void {
    for (const part of this.parts.values()) part.forgetLogins?.();
  }

  close(): void {
    this.loader.close();
    for (const part of this.parts.values()) part.close?.();
  }
}
