/** The groups of different words in `text` that have the same letters. */
export function findAnagrams(text) {
  const byLetters = new Map();
  for (const word of text.toLowerCase().match(/\p{L}+/gu) ?? []) {
    byLetters#[[...word].sort().join("")]#.add(word);
  }
  return [...byLetters.values()].filter((words) => words.size > 1).map((words) => [...words]);
}
