// Requests and answers as lists of fields (RFC 9113, section 8).
import { type Field, isToken, trimBlanks } from "../headers.ts";
import { headersOf, type ResponseHead } from "../http/response_head.ts";
import type { Kind } from "../http/waiting_line.ts";
import { LoadError } from "../message.ts";
import { ProtocolError } from "./frames.ts";

/** Section 8.2.2, and `Host`, which becomes `:authority`. */
const HTTP1_ONLY = /^(host|connection|proxy-connection|keep-alive|transfer-encoding|upgrade|te)$/;

/** RFC 9218: 0 goes first. */
const URGENCIES: Record<Kind, number> = {
  navigation: 0,
  stylesheet: 0,
  font: 1,
  frame: 2,
  imageInView: 3,
  download: 4,
  image: 5,
};

export function priorityField(kind: Kind): string {
  // "i": it is of use in parts, so the server may take turns between those of one urgency.
  return `u=${URGENCIES[kind]}${kind === "stylesheet" || kind === "font" ? "" : ", i"}`;
}

/** The same for servers that go by RFC 7540: it depends on no stream, and has a weight. */
export function priorityWeight(kind: Kind): number[] {
  return [0, 0, 0, 0, 255 >> URGENCIES[kind]];
}

export function requestFields(
  method: string,
  target: string,
  headers: ReadonlyMap<string, string>,
  kind: Kind,
): Field[] {
  const fields: Field[] = [
    [":method", method],
    [":authority", headers.get("host")!],
    [":scheme", "https"],
    [":path", target],
  ];
  for (const [name, value] of new Map([["priority", priorityField(kind)], ...headers])) {
    if (!isToken(name)) throw new LoadError(`"${name}" cannot be the name of a header`);
    if (!HTTP1_ONLY.test(name)) fields.push([name, value]);
  }
  return fields.map(([name, value]) => [name, trimBlanks(value.replace(/[\0\r\n]/g, " "))]);
}

/** Throws if the answer is malformed (section 8.1.1). */
export function responseHead([first, ...rest]: readonly Field[]): ResponseHead {
  if (first?.[0] !== ":status" || !/^[1-9]\d\d$/.test(first[1])) {
    throw new ProtocolError("the answer has no status");
  }
  const fields = rest.map(([name, value]): Field => {
    const isValid = isToken(name) && !/[A-Z]/.test(name) && !/[\0\r\n]/.test(value);
    if (!isValid || name === "transfer-encoding") {
      throw new ProtocolError("the answer has a header that is not allowed");
    }
    return [name, trimBlanks(value)];
  });
  const headers = headersOf(fields, false);
  return { isHttp10: false, status: Number(first[1]), reason: "", fields, headers };
}
