// What the loader asks of a protocol, and of the table that picks one.
import type { Limit } from "../lout/limits.ts";
import type { HeaderMap, Request, Response } from "./message.ts";

/** What the request policy needs to know about a handler. */
export type Reach =
  /** HTTP: any page may embed it. */
  | "web"
  /** Another network protocol: only its own pages may embed it. */
  | "network"
  /** The content is in the URL. */
  | "inline"
  /** The user's files and the browser's own pages. */
  | "local"
  /** Starts a program, or acts with the user's keys. */
  | "program";

/** What the cache does with an answer. */
export type Storage =
  /** As the HTTP headers say. */
  | "http"
  /** Keeps it until a reload. */
  | "session"
  /** Keeps it for Back and for viewing the source only. */
  | "history"
  | "none";

export interface Handler {
  /** For messages and about:plugins. It tells one handler from another. */
  readonly name: string;
  readonly reach: Reach;
  readonly storage: Storage;
  /** A program that the user has opened to embedding by any page. */
  readonly isEmbeddable?: boolean;
  /** If its protocol allows fewer redirects in a row than HTTP. */
  readonly redirectLimit?: Limit;
  /** Adds the headers that will be sent, by which the cache tells variants apart. */
  prepare?(request: Request): Promise<Request>;
  /**
   * The request's signal is aborted when the exchange is over, whether the body was read, dropped
   * or cut. That is the one place for a handler to release what it holds.
   */
  fetch(request: Request): Promise<Response>;
}

export interface Route {
  readonly handler: Handler;

  /** An empty value removes the header. */
  readonly requestHeaders?: HeaderMap;
  readonly responseHeaders?: HeaderMap;
}

/** A URL is another to load instead, with no traffic for the first. */
export type Routing = Route | URL;

export interface Router {
  /** Throws `LoadError` if the URL is blocked or nothing can fetch it. */
  route(request: Request): Promise<Routing>;
}
