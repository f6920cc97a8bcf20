import { LoadError } from "../../net/message.ts";
import type { Session } from "../session/session.ts";
import { describeError } from "../terminal.ts";
import { Load } from "./load.ts";

/** For an argument of the command line. A bad one gives an error page. */
export function loadOperand(session: Session, operand: string): Load {
  try {
    return new Load(session, { url: session.urlFromArgument(operand) });
  } catch (error) {
    const produce = () => Promise.reject(new LoadError(describeError(error)));
    return new Load(session, { url: new URL("about:invalid"), produce });
  }
}
