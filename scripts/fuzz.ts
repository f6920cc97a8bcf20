// Usage: deno task fuzz [MINUTES] [FIRST_SEED]
// Runs every *fuzz_test.ts with many cases and one seed after another, until the time is up.
import { filesUnder } from "./compile/bundle.ts";

const RUNS_PER_SEED = 1000;
const [minutes = 30, firstSeed = Date.now() % 1_000_000] = Deno.args.map(Number);
const files = filesUnder("tests").filter((name) => name.endsWith("fuzz_test.ts"));
const end = Date.now() + minutes * 60_000;
let rounds = 0;
let failures = 0;

for (; Date.now() < end; rounds++) {
  const file = `tests/${files[rounds % files.length]}`;
  const env = {
    FUZZ_RUNS: String(RUNS_PER_SEED),
    FUZZ_SEED: String(firstSeed + Math.floor(rounds / files.length)),
  };
  const command =
    `FUZZ_RUNS=${env.FUZZ_RUNS} FUZZ_SEED=${env.FUZZ_SEED} deno test -A --no-check ${file}`;
  console.log(command);
  const args = ["test", "--allow-all", "--no-check", file];
  const { success, stdout } = await new Deno.Command(Deno.execPath(), { args, env }).output();
  if (success) continue;
  console.error(`${new TextDecoder().decode(stdout)}\nTo see it again: ${command}`);
  failures++;
}
console.log(`${failures} of ${rounds} rounds failed.`);
Deno.exit(failures > 0 ? 1 : 0);
