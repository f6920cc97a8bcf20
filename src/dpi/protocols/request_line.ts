import { concat } from "../../lout/concat.ts";
import { LoadError } from "../../net/message.ts";

/** The parts and a line ending. A line break within them would make a second request. */
export function requestLine(...parts: Uint8Array[]): Uint8Array {
  if (parts.some((part) => part.some((byte) => byte === 0 || byte === 10 || byte === 13))) {
    throw new LoadError("the address holds a line break or a null");
  }
  return concat([...parts, Uint8Array.of(13, 10)]);
}
