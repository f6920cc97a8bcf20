import { Compiler } from "../../src/browser/filtering/compiler.ts";
import { FilterRules } from "../../src/browser/filtering/filter_rules.ts";
import { finish } from "../../src/css/mod.ts";

export function compile(text: string) {
  const compiler = new Compiler();
  const facts = finish(compiler.add(text));
  return { rules: new FilterRules(finish(compiler.finish()), []), ...facts };
}
