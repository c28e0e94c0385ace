/** A Unicode class is slow to compile and to test, and most names start with a letter of ASCII. */

const LAST_ASCII = 127;

export function startsUpperCase(text: string): boolean {
  return text.charCodeAt(0) > LAST_ASCII ? /^\p{Lu}/u.test(text) : /^[A-Z]/.test(text);
}

export function startsLowerCase(text: string): boolean {
  return text.charCodeAt(0) > LAST_ASCII ? /^\p{Ll}/u.test(text) : /^[a-z]/.test(text);
}
