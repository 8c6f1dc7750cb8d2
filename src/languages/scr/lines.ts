import type { Io } from '../../runtime/streams.js';
import { encodingOf } from '../../source/decode.js';

const CHUNK_BYTES = 1 << 14;

/** A longer line is passed on as soon as that is known, for its reader to refuse. */
export const LONGEST_LINE = 1 << 20;

/** The lines of a UTF-8 or UTF-16 stream, in batches as they arrive. */
export function* lineBatches(read: Io['read']): Generator<string[]> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let count = read(buffer);
  // The encoding shows in the first two bytes.
  if (count === 1 && buffer[0] !== 10) count += read(buffer.subarray(1));
  const decoder = new TextDecoder(encodingOf(buffer.subarray(0, count)));
  let unfinished = '';
  let afterReturn = false;
  for (; count > 0; count = read(buffer)) {
    const text = decoder.decode(buffer.subarray(0, count), { stream: true });
    const lines: string[] = (unfinished + (afterReturn ? text.replace(/^\n/, '') : text)).split(/\r\n?|\n/);
    if (text !== '') afterReturn = text.endsWith('\r');
    unfinished = lines.at(-1)!.length > LONGEST_LINE ? '' : lines.pop()!;
    if (lines.length > 0) yield lines;
  }
  unfinished += decoder.decode();
  if (unfinished !== '') yield [unfinished];
}
