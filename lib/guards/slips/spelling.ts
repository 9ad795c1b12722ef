// Whether a key looks like a slip for a name.

/** Words in their own right, though each is close to the name of a part. */
const REAL_WORDS = ["stats", "state", "states", "stars", "estimate", "estimates", "quantiles"];

function plain(word: string): string {
  return word.toLowerCase().replace(/[_.\- ]/g, "");
}

/** Whether so many edits make the words alike. An edit adds, drops, changes or swaps letters. */
function isWithin(edits: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (a[0] === b[0]) return isWithin(edits, a.slice(1), b.slice(1));
  if (edits === 0) return false;
  const rests = [[a.slice(1), b], [a, b.slice(1)], [a.slice(1), b.slice(1)]];
  if (a[0] === b[1] && a[1] === b[0]) rests.push([a.slice(2), b.slice(2)]);
  return rests.some(([restOfA, restOfB]) => isWithin(edits - 1, restOfA, restOfB));
}

function editsAllowedIn(name: string): number {
  if (name.length <= 4) return 0;
  return name.length < 8 ? 1 : 2;
}

export function resembles(key: string, name: string, synonyms: readonly string[]): boolean {
  const word = plain(key);
  if (synonyms.map(plain).includes(word)) return true;
  return !REAL_WORDS.includes(word) && isWithin(editsAllowedIn(name), word, plain(name));
}
