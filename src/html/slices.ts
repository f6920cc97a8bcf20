/** How long to work before input and painting get their turn. */
export const SLICE_MS = 20;

/** Resolves after pending events. A timer would wait 2 ms, and is slow to set up the first time. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      port2.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
