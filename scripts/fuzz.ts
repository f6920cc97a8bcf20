// Usage: deno task fuzz [MINUTES] [FIRST_SEED]
// Runs each test file that calls `fuzzing()` with more cases and one seed after another.
import { filesUnder } from "./compile/bundle.ts";

const SCALE = 8;
/** Far more than any round needs, so a round that takes longer has hung. */
const PATIENCE_MS = 300_000;
const [minutes = 30, firstSeed = Date.now() % 1_000_000] = Deno.args.map(Number);
const files = filesUnder("tests").map((name) => `tests/${name}`)
  .filter((file) => file.endsWith("_test.ts") && Deno.readTextFileSync(file).includes("fuzzing("));
const end = Date.now() + minutes * 60_000;
let rounds = 0;
let failures = 0;

for (; Date.now() < end; rounds++) {
  const file = files[rounds % files.length];
  const seed = firstSeed + Math.floor(rounds / files.length);
  const command = `FUZZ_SCALE=${SCALE} FUZZ_SEED=${seed} deno test -A --no-check ${file}`;
  console.log(command);
  const { success, signal, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["test", "--allow-all", "--no-check", file],
    env: { FUZZ_SCALE: String(SCALE), FUZZ_SEED: String(seed) },
    signal: AbortSignal.timeout(PATIENCE_MS),
  }).output();
  if (success) continue;
  const ending = signal ? `It hung or crashed, and ended with ${signal}. ` : "";
  console.error(`${new TextDecoder().decode(stdout)}\n${ending}To see it again: ${command}`);
  failures++;
}
console.log(`${failures} of ${rounds} rounds failed.`);
Deno.exit(failures > 0 ? 1 : 0);
