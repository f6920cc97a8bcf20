// What a page lets `Referer` tell of it (Referrer Policy, section 3).

/** The policies that differ here. Any that is laxer than the last counts as that. */
export type ReferrerPolicy =
  | "no-referrer"
  | "same-origin"
  | "strict-origin"
  | "strict-origin-when-cross-origin";

export const USUAL_REFERRER_POLICY: ReferrerPolicy = "strict-origin-when-cross-origin";

/** "never" is an old word of `<meta>`. */
const POLICIES = new Map<string, ReferrerPolicy>([
  ["no-referrer", "no-referrer"],
  ["never", "no-referrer"],
  ["same-origin", "same-origin"],
  ["origin", "strict-origin"],
  ["strict-origin", "strict-origin"],
  ["strict-origin-when-cross-origin", USUAL_REFERRER_POLICY],
  ["origin-when-cross-origin", USUAL_REFERRER_POLICY],
  ["no-referrer-when-downgrade", USUAL_REFERRER_POLICY],
  ["unsafe-url", USUAL_REFERRER_POLICY],
]);

/** From a header, a `<meta>` or an attribute: the last word that is known, if there is one. */
export function parseReferrerPolicy(text: string | null | undefined): ReferrerPolicy | undefined {
  return text?.toLowerCase().split(",").map((word) => POLICIES.get(word.trim())).findLast(Boolean);
}

/** One that tells no more than either. */
export function stricterOf(first: ReferrerPolicy, second: ReferrerPolicy): ReferrerPolicy {
  if (first === second || second === USUAL_REFERRER_POLICY) return first;
  return first === USUAL_REFERRER_POLICY ? second : "no-referrer";
}
