// Selections, by section 2 of the ICCCM. SDL2's own would keep the text in a property of the root
// window, which outlasts the program, and cannot take a long text that comes in pieces.
import type { ClipboardForms, ClipboardName } from "../../dw/tree/events.ts";
import { LIMITS } from "../../lout/limits.ts";
import { LIBC, openLibrary } from "../library.ts";
import { checkClipboardSize, type Clipboard, tooSlowError, UTF8_TYPES } from "./clipboard.ts";
import { POLLIN } from "./connection.ts";
import {
  atomNamed,
  C,
  EVENT_BYTES,
  harmlessHandler,
  OFFSET,
  viewOf,
  x11EventIn,
  x11Socket,
  xlib,
} from "./x11.ts";
import { type Value, X11Transfers } from "./x11_transfers.ts";

const [NONE, CURRENT_TIME, ANY_TYPE] = [0n, 0n, 0n];

const toLatin1 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(text.replace(/[^\0-\xff]/gu, "?"), (letter) => letter.charCodeAt(0));

interface Copied {
  readonly text: string;
  readonly forms: ClipboardForms;
}

export class X11Clipboard implements Clipboard {
  /** A window that is never shown, and lasts as long as the program. */
  private readonly window: bigint;
  /** By selection. */
  private readonly copied = new Map<bigint, Copied>();
  private readonly transfers: X11Transfers;
  private abandonedPastes = 0;
  private readonly ignoreError = harmlessHandler();
  private readonly libc = openLibrary(LIBC, {
    poll: { parameters: ["buffer", "u64", "i32"], result: "i32" },
  });

  constructor(private readonly display: Deno.PointerValue) {
    this.transfers = new X11Transfers(display);
    const root = xlib().XDefaultRootWindow(display);
    this.window = xlib().XCreateSimpleWindow(display, root, 0, 0, 1, 1, 0, 0n, 0n);
    xlib().XSelectInput(display, this.window, BigInt(C.PropertyChangeMask));
  }

  write(name: ClipboardName, text: string, forms: ClipboardForms = {}): void {
    checkClipboardSize(new TextEncoder().encode(text).length);
    const selection = this.atom(name.toUpperCase());
    this.copied.set(selection, { text, forms });
    xlib().XSetSelectionOwner(this.display, selection, this.window, CURRENT_TIME);
    xlib().XFlush(this.display);
  }

  read(name: ClipboardName): string {
    const selection = this.atom(name.toUpperCase());
    const owner = xlib().XGetSelectionOwner(this.display, selection);
    if (owner === this.window) return this.copied.get(selection)?.text ?? "";
    const deadline = performance.now() + LIMITS.pasteTime.value;
    return this.fetch(selection, "UTF8_STRING", deadline) ??
      this.fetch(selection, "STRING", deadline) ?? "";
  }

  /** Serves another program's paste, if that is what one of SDL's events carries. */
  answer(sdlEvent: DataView): void {
    const event = x11EventIn(sdlEvent);
    const type = event?.getInt32(0, true);
    if (type === C.SelectionClear) this.forget(event!);
    const work = type === C.SelectionRequest
      ? () => this.serve(event!)
      : type === C.PropertyNotify && this.transfers.nextStepFor(event!);
    if (!work) return;
    const { XSetErrorHandler, XSync } = xlib();
    // The asking window may have gone, and Xlib ends a program on any error.
    const usual = XSetErrorHandler(this.ignoreError);
    work();
    XSync(this.display, 0);
    XSetErrorHandler(usual);
  }

  /** Lets go of what may be a large picture, once another program has copied something. */
  private forget(event: DataView): void {
    const selection = event.getBigUint64(OFFSET.XSelectionClearEvent.selection, true);
    if (xlib().XGetSelectionOwner(this.display, selection) !== this.window) {
      this.copied.delete(selection);
    }
  }

  private serve(request: DataView): void {
    const at = OFFSET.XSelectionRequestEvent;
    const [owner, requestor, selection, target, named, time] = [
      at.owner,
      at.requestor,
      at.selection,
      at.target,
      at.property,
      at.time,
    ].map((offset) => request.getBigUint64(offset, true));
    if (owner !== this.window) return;
    const copied = this.copied.get(selection);
    const value = copied && this.valueAs(target, copied);
    const property = value ? named || target : NONE;
    const reply = new DataView(new ArrayBuffer(EVENT_BYTES));
    reply.setInt32(0, C.SelectionNotify, true);
    for (const [name, member] of Object.entries({ requestor, selection, target, property, time })) {
      reply.setBigUint64(OFFSET.XSelectionEvent[name as "time"], member, true);
    }
    if (value) this.transfers.start(requestor, property, value);
    xlib().XSendEvent(this.display, requestor, 0, 0n, reply.buffer);
  }

  private valueAs(target: bigint, { text, forms }: Copied): Value | null {
    const others = Object.keys(forms);
    const isPicture = text === "" && others.length > 0;
    const names = ["TARGETS", ...others, ...isPicture ? [] : [...UTF8_TYPES, "STRING"]];
    const atoms = names.map((name) => this.atom(name));
    const name = names[atoms.indexOf(target)];
    if (name === undefined) return null;
    if (name === "TARGETS") return { type: this.atom("ATOM"), data: BigUint64Array.from(atoms) };
    const data = forms[name] ??
      (name === "STRING" ? toLatin1(text) : new TextEncoder().encode(text));
    return { type: name === "TEXT" ? this.atom("UTF8_STRING") : target, data };
  }

  /** Null if there is no owner, or it has no such form of its text. */
  private fetch(selection: bigint, target: string, deadline: number): string | null {
    const { display, window } = this;
    // A name of its own, so that the late answer to an abandoned paste is not taken for this one's.
    const property = this.atom(`MULITA_PASTE_${this.abandonedPastes}`);
    this.abandonedPastes++;
    xlib().XConvertSelection(display, selection, this.atom(target), property, window, CURRENT_TIME);
    let answer: bigint;
    do {
      answer = this.awaitEvent(C.SelectionNotify, deadline)
        .getBigUint64(OFFSET.XSelectionEvent.property, true);
    } while (answer !== property && answer !== NONE);
    const text = answer === NONE ? null : this.receive(property, deadline);
    this.abandonedPastes--;
    return text;
  }

  private receive(property: bigint, deadline: number): string {
    let piece = this.take(property);
    const comesInPieces = piece.type === this.atom("INCR");
    let decoder: TextDecoder | undefined;
    let [text, bytes] = ["", 0];
    for (;;) {
      if (piece.type !== NONE && piece.type !== this.atom("INCR")) {
        checkClipboardSize(bytes += piece.data.length);
        decoder ??= new TextDecoder(piece.type === this.atom("STRING") ? "latin1" : "utf-8");
        text += decoder.decode(piece.data, { stream: true });
        if (piece.data.length === 0) return text;
      }
      if (!comesInPieces) return text;
      this.awaitEvent(C.PropertyNotify, deadline);
      piece = this.take(property);
    }
  }

  /** Reads a property and deletes it, which asks for the next piece. */
  private take(property: bigint): { type: bigint; data: Uint8Array } {
    const [type, format, count, rest, address] = [0, 0, 0, 0, 0].map(() => new BigUint64Array(1));
    const words = BigInt(LIMITS.clipboardBytes.value / 4 + 1);
    const from = [this.display, this.window, property, 0n, words, 1, ANY_TYPE] as const;
    xlib().XGetWindowProperty(...from, type, format, count, rest, address);
    const start = Deno.UnsafePointer.create(address[0]);
    const data = new Uint8Array(viewOf(start, Number(count[0])).buffer).slice();
    xlib().XFree(start);
    return { type: type[0], data };
  }

  /** Other windows' events stay in the queue, for SDL. */
  private awaitEvent(type: number, deadline: number): DataView {
    const event = new ArrayBuffer(EVENT_BYTES);
    for (let left; (left = Math.ceil(deadline - performance.now())) > 0;) {
      if (xlib().XCheckTypedWindowEvent(this.display, this.window, type, event)) {
        return new DataView(event);
      }
      this.libc.poll(Int32Array.of(x11Socket(this.display), POLLIN), 1n, left);
    }
    throw tooSlowError();
  }

  private atom(name: string): bigint {
    return atomNamed(this.display, name);
  }
}
