/** What the searches in all trees have looked at: a measure of work for tests. */
export const DOM_WORK = { attributes: 0, summaryCandidates: 0 };
