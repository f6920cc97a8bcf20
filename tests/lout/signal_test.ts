import assert from "node:assert/strict";
import { BooleanSignal, FoldedSignal, Receiver, Signal } from "../../src/lout/signal.ts";

Deno.test("receivers are called in the order of connection, until disconnected", () => {
  const signal = new Signal();
  const calls = [];
  const disconnect = signal.connect((value) => calls.push(`first ${value}`));
  signal.connect((value) => calls.push(`second ${value}`));
  signal.emit(1);
  disconnect();
  signal.emit(2);
  assert.deepEqual(calls, ["first 1", "second 1", "second 2"]);
});

Deno.test("one function connected twice is disconnected once", () => {
  const signal = new Signal();
  let calls = 0;
  const count = () => calls++;
  const disconnect = signal.connect(count);
  signal.connect(count);
  disconnect();
  signal.emit();
  assert.equal(calls, 1);
});

Deno.test("a receiver that disconnects during an emission does not disturb the others", () => {
  const signal = new Signal();
  const calls = [];
  const disconnect = signal.connect(() => {
    calls.push("once");
    disconnect();
  });
  signal.connect(() => calls.push("always"));
  signal.emit();
  signal.emit();
  assert.deepEqual(calls, ["once", "always", "always"]);
});

Deno.test("a boolean signal asks every receiver, even after one has said yes", () => {
  const signal = new BooleanSignal();
  assert.equal(signal.emit(), false);
  let asked = 0;
  for (const answer of [false, true, false]) signal.connect(() => (asked++, answer));
  assert.equal(signal.emit(), true);
  assert.equal(asked, 3);
});

Deno.test("answers are folded from the initial value", () => {
  const signal = new FoldedSignal("", (sofar, answer) => sofar + answer);
  signal.connect((word) => word.toUpperCase());
  signal.connect((word) => word);
  assert.equal(signal.emit("a"), "Aa");
});

Deno.test("a Receiver leaves all its signals at once", () => {
  const signals = [new Signal(), new BooleanSignal()];
  const receiver = new Receiver();
  for (const signal of signals) receiver.listen(signal, () => true);
  assert.deepEqual(signals.map((signal) => signal.isConnected), [true, true]);
  receiver.disconnectAll();
  assert.deepEqual(signals.map((signal) => signal.isConnected), [false, false]);
});
