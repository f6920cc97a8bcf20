// As much of D-Bus's wire format as texts and unsigned numbers need (D-Bus Specification,
// "Message Protocol").

const METHOD_CALL = 1;
const FIELD = { path: 1, interface: 2, member: 3, replyTo: 5, destination: 6, signature: 8 };
const FIXED_HEADER_BYTES = 16;

export interface BusMethod {
  readonly destination: string;
  readonly path: string;
  readonly interface: string;
  readonly member: string;
}

/** A variant stands as its value. Null is a value of any other type, and ends the list. */
export type BusValue = string | number | null;

export interface BusMessage {
  /** A signal's name. */
  readonly member: BusValue;
  /** The serial of the call that it answers, with a result or an error. */
  readonly replyTo: BusValue;
  readonly values: readonly BusValue[];
}

const aligned = (offset: number, to: number): number => Math.ceil(offset / to) * to;

class Writer {
  readonly bytes: number[] = [];

  align(to: number): this {
    while (this.bytes.length % to !== 0) this.bytes.push(0);
    return this;
  }

  number(value: number): this {
    this.align(4).bytes.push(...[0, 8, 16, 24].map((shift) => value >>> shift & 255));
    return this;
  }

  text(type: string, text: string): this {
    const encoded = new TextEncoder().encode(text);
    if (type === "g") this.bytes.push(encoded.length);
    else this.number(encoded.length);
    this.bytes.push(...encoded, 0);
    return this;
  }
}

export function encodeCall(serial: number, method: BusMethod, texts: readonly string[]): number[] {
  const [fields, body, head] = [new Writer(), new Writer(), new Writer()];
  for (const text of texts) body.text("s", text);
  const values = { ...method, signature: "s".repeat(texts.length) };
  for (const name of ["path", "interface", "member", "destination", "signature"] as const) {
    const type = name === "path" ? "o" : name === "signature" ? "g" : "s";
    fields.align(8).bytes.push(FIELD[name]);
    fields.text("g", type).text(type, values[name]);
  }
  head.bytes.push("l".charCodeAt(0), METHOD_CALL, 0, 1);
  head.number(body.bytes.length).number(serial).number(fields.bytes.length);
  return [...head.bytes, ...fields.align(8).bytes, ...body.bytes];
}

class Reader {
  offset = 4;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  number(): number {
    this.offset = aligned(this.offset, 4) + 4;
    return this.view.getUint32(this.offset - 4, this.bytes[0] === "l".charCodeAt(0));
  }

  value(type: BusValue): BusValue {
    if (type === "u") return this.number();
    if (type === "v") return this.value(this.value("g"));
    if (type !== "s" && type !== "o" && type !== "g") return null;
    const length = type === "g" ? this.bytes[this.offset++] : this.number();
    const start = this.offset;
    this.offset += length + 1;
    return new TextDecoder().decode(this.bytes.subarray(start, start + length));
  }
}

/** The first message in `bytes` and its length, or null until all of it is there. */
export function decodeMessage(bytes: Uint8Array): [message: BusMessage, length: number] | null {
  if (bytes.length < FIXED_HEADER_BYTES) return null;
  const reader = new Reader(bytes);
  const [bodyLength, _serial, fieldsLength] = [reader.number(), reader.number(), reader.number()];
  const bodyStart = aligned(FIXED_HEADER_BYTES + fieldsLength, 8);
  if (bytes.length < bodyStart + bodyLength) return null;
  const fields: BusValue[] = [];
  while ((reader.offset = aligned(reader.offset, 8)) < bodyStart) {
    fields[bytes[reader.offset++]] = reader.value("v");
  }
  const values: BusValue[] = [];
  for (const type of String(fields[FIELD.signature] ?? "")) {
    if (values.at(-1) !== null) values.push(reader.value(type));
  }
  const [member = null, replyTo = null] = [fields[FIELD.member], fields[FIELD.replyTo]];
  return [{ member, replyTo, values }, bodyStart + bodyLength];
}
