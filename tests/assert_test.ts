import assert from "node:assert/strict";

Deno.test("a comparison of nothing but undefined fails", () => {
  const [{ renamed }, refusal] = [{}, /nothing but undefined/];
  assert.throws(() => assert.equal(renamed, renamed), refusal);
  assert.throws(() => assert.notEqual(renamed, 1), refusal);
  assert.throws(() => assert.deepEqual([{ renamed }], [{ renamed }]), refusal);
});

Deno.test("other comparisons are as strict as ever", () => {
  assert.deepEqual([1, undefined], [1, undefined]);
  assert.deepEqual([], []);
  assert.throws(() => assert.equal(1, "1"), assert.AssertionError);
  assert.throws(() => assert.deepEqual([null], [undefined], "the reason"), /the reason/);
  assert.throws(() => assert(0), assert.AssertionError);
});
