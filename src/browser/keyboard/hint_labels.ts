/** `count` short labels of `letters`, of which none starts another. */
export function hintLabels(count: number, letters: string): string[] {
  const alphabet = [...letters];
  const labels = [...alphabet];
  let first = 0;
  while (labels.length - first < count) {
    const stem = labels[first++];
    labels.push(...alphabet.map((letter) => stem + letter));
  }
  return labels.slice(first, first + count);
}
