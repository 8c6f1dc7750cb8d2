/** A zero of the rising function f between low and high. */
export function bisect(f, low, high) {
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (f(middle) < 0) low = middle;
    else high = middle;
  }
  return low;
}
