import assert from "node:assert/strict";
import { ALL_REFUSED, Probe } from "./probe.ts";
import { createStore, decoded, fixture } from "./support.ts";

/** What the probe reports when it is started with the options that the decoder's worker gets. */
async function report(storeOptions, workerOptions = {}) {
  using probe = new Probe();
  const RealWorker = Worker;
  globalThis.Worker = class extends RealWorker {
    constructor(_url, options) {
      super(`data:text/javascript,${encodeURIComponent(probe.code)}`, {
        ...options,
        ...workerOptions,
      });
    }
  };
  try {
    return await decoded(createStore(storeOptions), fixture("cmyk.jpg"));
  } finally {
    globalThis.Worker = RealWorker;
  }
}

Deno.test("the worker decodes where no file or socket can be opened", async () => {
  for (const interactive of [true, false]) assert.match(await report({ interactive }), ALL_REFUSED);
  assert.doesNotMatch(await report({}, { deno: { permissions: "inherit" } }), /refused/);
});
