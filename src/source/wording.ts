/** `a`, `a or b`, `a, b or c` */
export function alternatives(words: readonly string[], conjunction = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** `2,000`, without the time that loading a locale takes. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 step`, `2,000 steps` */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Text from a program, which cannot command a terminal. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '?');
}
