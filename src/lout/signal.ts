/** Anything that can be undone: a connection, a timer, a subscription. */
export type Disconnect = () => void;

class Emitter<Args extends unknown[], Result> {
  // Replaced, never changed, so that a receiver may connect or disconnect during an emission.
  protected receivers: readonly ((...args: Args) => Result)[] = [];

  connect(receiver: (...args: Args) => Result): Disconnect {
    const connection = (...args: Args): Result => receiver(...args);
    this.receivers = [...this.receivers, connection];
    return () => {
      this.receivers = this.receivers.filter((other) => other !== connection);
    };
  }

  get isConnected(): boolean {
    return this.receivers.length > 0;
  }
}

/** Tells every receiver, in the order of connection, that something happened. */
export class Signal<Args extends unknown[] = []> extends Emitter<Args, void> {
  emit(...args: Args): void {
    for (const receiver of this.receivers) receiver(...args);
  }
}

/** A signal whose receivers answer. All are called, and their answers are folded into one. */
export class FoldedSignal<Args extends unknown[], Result> extends Emitter<Args, Result> {
  constructor(
    private readonly initial: Result,
    private readonly fold: (sofar: Result, answer: Result) => Result,
  ) {
    super();
  }

  emit(...args: Args): Result {
    let result = this.initial;
    for (const receiver of this.receivers) result = this.fold(result, receiver(...args));
    return result;
  }
}

/** Answers whether at least one receiver used the event. */
export class BooleanSignal<Args extends unknown[] = []> extends FoldedSignal<Args, boolean> {
  constructor() {
    super(false, (sofar, answer) => sofar || answer);
  }
}

/** Holds an object's connections to any number of signals, so that all end together. */
export class Receiver {
  private connections: Disconnect[] = [];

  listen<Args extends unknown[], Result>(
    signal: { connect(receiver: (...args: Args) => Result): Disconnect },
    receiver: (...args: Args) => Result,
  ): void {
    this.connections.push(signal.connect(receiver));
  }

  disconnectAll(): void {
    for (const disconnect of this.connections.splice(0)) disconnect();
  }
}
