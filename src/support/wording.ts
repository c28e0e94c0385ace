import { distance } from "fastest-levenshtein";

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

/** "a", "a or b", "a, b or c", with at most `most` items named. */
export function list(items: readonly string[], conjunction: "and" | "or", most = 6): string {
  const named = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return named.length < 2 ? named.join("") : `${named.slice(0, -1).join(", ")} ${conjunction} ${named.at(-1)}`;
}

export function shorten(text: string, most = 48): string {
  const characters = [...text.replace(/\s*[\r\n]\s*/g, " ")];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : characters.join("");
}

/** The candidate that `name` most plausibly misspells or abbreviates. */
export function nearest(name: string, candidates: readonly string[]): string | undefined {
  const wanted = name.toLowerCase();
  const ranked = candidates
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  const close = ranked.find(({ edits }) => edits <= Math.max(2, name.length / 3));
  return (close ?? ranked.find(({ candidate }) => wanted.length > 2 && candidate.includes(wanted)))?.candidate;
}

/** A sentence to follow "unknown X": the nearest valid name, or else all of them. */
export function suggest(name: string, candidates: readonly string[]): string {
  const match = nearest(name, candidates);
  if (match !== undefined) return `Did you mean "${match}"?`;
  return candidates.length > 0 ? `Expected ${list(candidates, "or", 30)}.` : "";
}
