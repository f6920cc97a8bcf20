// The failures after which a request may be sent again, even if it is a post.
import { LoadError } from "../message.ts";

/** The server has not acted on the request. */
export class NotProcessed extends LoadError {
  /** `isRoutine`: it only takes so many requests on one connection, and has served others. */
  constructor(message: string, readonly isRoutine: boolean = false) {
    super(message);
  }
}

export class Http1Required extends NotProcessed {
  constructor() {
    super("the server wants HTTP/1.1");
  }
}
