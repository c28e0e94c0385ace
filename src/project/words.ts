/** The lower-case words of a name: `userIDs`, `user_ids` and `USER-IDS` all give `user`, `ids`. Digits are dropped. */
export function wordsOf(name: string): string[] {
  const words = name.match(/\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Lo}+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

export function singular(word: string): string {
  return /(?:ss|us|is)$/.test(word) || word.length < 3 ? word : word.replace(/ies$/, "y").replace(/s$/, "");
}

/** Words in the form in which two names are compared. */
export const stemsOf = (name: string): string[] => wordsOf(name).map(singular);

/** Whether `name` ends in the words of `ending`: `primaryUserIDs` ends in `id` and in `userId`, and `grid` in neither. */
export function endingMatcher(endings: readonly string[]): (name: string) => boolean {
  const wanted = endings.map((ending) => ` ${stemsOf(ending).join(" ")}`);
  const answers = new Map<string, boolean>();
  return (name) => {
    let answer = answers.get(name);
    if (answer === undefined) {
      const stems = ` ${stemsOf(name).join(" ")}`;
      answers.set(name, (answer = wanted.some((ending) => stems.endsWith(ending))));
    }
    return answer;
  };
}
