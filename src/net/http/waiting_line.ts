import { type Request, topLevelOf } from "../message.ts";
import { onAbort } from "../waiting.ts";

/** In the order of their turns: nothing can be shown until the style sheets have come. */
const KINDS = [
  "navigation",
  "download",
  "stylesheet",
  "font",
  "frame",
  "imageInView",
  "image",
] as const;
export type Kind = typeof KINDS[number];

/** A request's wish for a connection or a stream, and then its hold on one. */
export interface Ticket {
  kind: Kind;
  /** The address of the page in the tab. */
  readonly page: string;
}

/** The requests that wait for one server, the most pressing first. */
export class WaitingLine {
  private readonly queues = new Map(KINDS.map((kind) => [kind, new Map<Ticket, () => void>()]));

  /** `take` is called within `serve`, so that the next in line finds that room taken. */
  join<Result>(request: Request, take: (ticket: Ticket) => Result): Promise<Result> {
    const { purpose, signal, cameIntoView } = request;
    return new Promise((resolve, reject) => {
      const grant = (): void => {
        undo();
        try {
          resolve(take(ticket));
        } catch (error) {
          reject(error);
        }
      };
      const ticket: Ticket = { kind: purpose, page: topLevelOf(request).href };
      const queue = (): Map<Ticket, () => void> => this.queues.get(ticket.kind)!;
      queue().set(ticket, grant);
      cameIntoView?.then(() => {
        if (!queue().delete(ticket)) return;
        ticket.kind = "imageInView";
        queue().set(ticket, grant);
      });
      const undo = onAbort(signal, () => {
        queue().delete(ticket);
        reject(signal.reason);
      });
    });
  }

  /** Only for sheets does the room depend on the page, so only they may pass one another. */
  serve(hasRoomFor: (ticket: Ticket) => boolean): void {
    for (const [kind, queue] of this.queues) {
      for (const [ticket, grant] of queue) {
        if (hasRoomFor(ticket)) {
          queue.delete(ticket);
          grant();
        } else if (kind !== "stylesheet") break;
      }
    }
  }
}
