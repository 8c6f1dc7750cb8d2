/** The text of so many numbered parts. */
export function lines(count, part, separator = '\n') {
  return Array.from({ length: count }, (_, index) => part(index)).join(separator);
}
