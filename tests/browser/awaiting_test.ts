import assert from "node:assert/strict";
import * as fc from "fast-check";
import { withAwaits } from "../../src/browser/chawan/awaiting.ts";
import { compile } from "../../src/browser/chawan/script.ts";

/** Runs an action against a pager whose programs echo their command. */
async function outcomeOf(source: string) {
  const log: string[] = [];
  let blockingCalls = 0;
  const echo = (command: string) => (log.push(`ran ${command}`), `<${command}>`);
  globalThis.pager = {
    alert: (text: string) => log.push(text),
    externCapture: (command: string) => (blockingCalls++, echo(command)),
    externCaptureAsync: (command: string) => Promise.resolve(command).then(echo),
  };
  const value = await compile(source)();
  const result = typeof value === "function" ? await value(7) : value;
  return { log, result, blockingCalls };
}

async function blockingCallsLeftIn(source: string) {
  const before = await outcomeOf(source);
  const after = await outcomeOf(withAwaits(source) ?? source);
  assert.deepEqual([after.log, after.result], [before.log, before.result], source);
  return after.blockingCalls;
}

Deno.test("an action does the same once it awaits, however its calls are nested", async () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('"a"', '"pager.extern(1)"', "`b`"),
      tie("expression").map((inner) => `pager.externCapture(${inner})`),
      tie("expression").map((inner) => `pager.externCapture(${inner}).length`),
      tie("expression").map((inner) => `\`\${${inner}}!\``),
      fc.tuple(tie("expression"), fc.constantFrom("+", "&&", "??"), tie("expression"))
        .map(([a, operator, b]) => `(${a} ${operator} ${b})`),
    ),
  }));
  const forms = fc.constantFrom(
    (a, b) => `${a} + ${b} // note`,
    (a, b) => `n => n + ${a} + ${b}`,
    (a, b) => `function (n) { pager.alert(${a})\npager.externCapture(${b})\nreturn n }`,
    (a, b) => `const x = ${a}\npager.externCapture(x);${b}`,
    (a, b) => `pager.externCapture(${a});n=>${b}`,
    (a, b) => `async () => { try { throw ${a} } catch (x) { return x + ${b} } }`,
    (a, b) => `() => Promise.resolve(${a}).then(x => x + ${b})`,
    (a, b) => `() => new Promise(done => done(0)).then(() => ({ a: ${a}, b: ${b} }))`,
  );
  await fc.assert(
    fc.asyncProperty(forms, expression, expression, async (form, a, b) => {
      assert.equal(await blockingCallsLeftIn(form(a, b)), 0);
    }),
    { seed: 11, numRuns: 200 },
  );
});

Deno.test("a function whose caller needs its result at once is left as it is", async () => {
  const sources = [
    '() => ["a"].map(x => pager.externCapture(x)).join() + pager.externCapture("b")',
    '() => { const run = x => pager.externCapture(x); return run("a").length }',
    '(n, x = pager.externCapture("a")) => x + pager.externCapture("b")',
    '() => ({ get x() { return pager.externCapture("a") } }).x',
    '() => new class { x = pager.externCapture("a") }().x',
    'var kept = pager.externCapture("a"); globalThis.kept',
  ];
  for (const source of sources) assert.equal(await blockingCallsLeftIn(source), 1, source);
});
