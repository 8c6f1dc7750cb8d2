import { createHash } from 'node:crypto';

/** A stream of choices that depends on nothing but its key. */
export class Random {
  constructor(key) {
    this.key = key;
    this.drawn = 0;
  }

  below(limit) {
    return createHash('sha1').update(`${this.key} ${this.drawn++}`).digest().readUInt32BE() % limit;
  }

  pick(items) {
    return items.length === 0 ? undefined : items[this.below(items.length)];
  }

  /** Up to `count` of the items, in their order. */
  sample(items, count) {
    const kept = [...items];
    while (kept.length > count) kept.splice(this.below(kept.length), 1);
    return kept;
  }
}
