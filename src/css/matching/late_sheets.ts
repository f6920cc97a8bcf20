// Many sites put a `<style>` before each component, with rules for names that are new to the page.
import type { Compound } from "../selectors/selector.ts";
import { mayMatch, selectorStart } from "../sheet/plain_rules.ts";
import type { MediaRule, Rule } from "../sheet/rules.ts";
import type { SheetUse } from "./rule_set.ts";

/** The check cannot pause. Past these it is given up, and everything is styled again. */
const MAX_RULES = 4000;
const MAX_PARSING_STEPS = 200;

const isSameUse = (a: SheetUse, b: SheetUse | undefined): boolean =>
  a.sheet === b?.sheet && a.origin === b.origin && a.media === b.media;

function needsOtherName(subject: Compound, names: ReadonlySet<string>): boolean {
  for (let at: Compound | null = subject; at; at = at.left) {
    if ((at.id !== null && !names.has(at.id)) || at.classes?.some((name) => !names.has(name))) {
      return true;
    }
  }
  return false;
}

/** Whether `now` is `before` with more sheets, whose every rule needs a name that is not in `names`. */
export function onlyAddsNewNames(
  before: readonly SheetUse[],
  now: readonly SheetUse[],
  names: ReadonlySet<string>,
): boolean {
  let [kept, rulesLeft, stepsLeft] = [0, MAX_RULES, MAX_PARSING_STEPS];
  const contentOf = (rule: MediaRule): readonly Rule[] | null => {
    if (typeof rule.rules !== "function") return rule.rules;
    for (const steps = rule.rules(); stepsLeft-- > 0;) {
      const step = steps.next();
      if (step.done) return rule.rules = step.value;
    }
    return null;
  };
  const isHarmless = (rule: Rule): boolean => {
    if (rule.kind === "media") return --rulesLeft > 0 && !!contentOf(rule)?.every(isHarmless);
    if (rule.kind === "style") {
      return (rulesLeft -= rule.selectors.length) > 0 &&
        rule.selectors.every(({ subject }) => needsOtherName(subject, names));
    }
    return rule.kind === "waiting" && (rulesLeft -= rule.ends.length) > 0 &&
      rule.ends.every((_, index) => !mayMatch(rule.text, selectorStart(rule, index), names));
  };
  for (const use of now) {
    if (isSameUse(use, before[kept]) && !use.sheet.hasImports) kept++;
    else if (!use.sheet.rules.every(isHarmless)) return false;
  }
  return kept === before.length;
}
