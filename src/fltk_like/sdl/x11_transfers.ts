// Hands a selection's bytes to the window that asked, in pieces if they are many (ICCCM §2.7.2).
import { LIMITS } from "../../lout/limits.ts";
import { atomNamed, C, OFFSET, xlib } from "./x11.ts";

/** Fits in a request on any server. */
const PIECE_BYTES = 200_000;

export interface Value {
  readonly type: bigint;
  readonly data: Uint8Array<ArrayBuffer> | BigUint64Array<ArrayBuffer>;
}

interface Transfer {
  readonly window: bigint;
  readonly property: bigint;
  rest: Value;
  lastHeard: number;
}

/** The asking window may have gone, so its callers must have Xlib ignore errors. */
export class X11Transfers {
  private running: Transfer[] = [];

  constructor(private readonly display: Deno.PointerValue) {}

  start(window: bigint, property: bigint, value: Value): void {
    const now = performance.now();
    for (const old of this.running) {
      const isReplaced = old.window === window && old.property === property;
      if (isReplaced || now - old.lastHeard > LIMITS.pasteTime.value) this.end(old);
    }
    if (value.data.length <= PIECE_BYTES) return this.put(window, property, value);
    this.running.push({ window, property, rest: value, lastHeard: now });
    xlib().XSelectInput(this.display, window, BigInt(C.PropertyChangeMask));
    const size = BigUint64Array.of(BigInt(value.data.length));
    this.put(window, property, { type: atomNamed(this.display, "INCR"), data: size });
  }

  /** What sends the next piece, if `event` says that the last one has been taken. */
  nextStepFor(event: DataView): (() => void) | undefined {
    const { window, atom, state } = OFFSET.XPropertyEvent;
    const transfer = event.getInt32(state, true) === C.PropertyDelete &&
      this.running.find((each) =>
        each.window === event.getBigUint64(window, true) &&
        each.property === event.getBigUint64(atom, true)
      );
    return transfer ? () => this.sendPiece(transfer) : undefined;
  }

  /** An empty piece is the last. */
  private sendPiece(transfer: Transfer): void {
    const { window, property, rest: { type, data } } = transfer;
    this.put(window, property, { type, data: data.subarray(0, PIECE_BYTES) });
    transfer.rest = { type, data: data.subarray(PIECE_BYTES) };
    transfer.lastHeard = performance.now();
    if (data.length === 0) this.end(transfer);
  }

  private end(transfer: Transfer): void {
    this.running = this.running.filter((other) => other !== transfer);
  }

  private put(window: bigint, property: bigint, { type, data }: Value): void {
    const format = data instanceof Uint8Array ? 8 : 32;
    const how = [type, format, C.PropModeReplace] as const;
    xlib().XChangeProperty(this.display, window, property, ...how, data, data.length);
  }
}
