import { inputError, type Source } from './diagnostic.js';
import { positionFinder } from './positions.js';

export function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** Reads UTF-8 or UTF-16, or else Windows-1252. Every line then ends in LF. */
export function decodeText(bytes: Uint8Array): string {
  let text: string;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('windows-1252').decode(bytes);
  }
  return text.replace(/\r\n?/g, '\n');
}

export function decodeSource(file: string, bytes: Uint8Array): Source {
  // Some editors pad a file to a whole number of blocks.
  const source = { file, text: decodeText(bytes).replace(/(?<=\n)\0+$/, '') };
  const zero = source.text.indexOf('\0');
  if (zero < 0) return source;
  throw inputError(
    source,
    positionFinder(source.text)(zero),
    'syntax',
    'this is not a text file: it holds a zero byte',
  );
}
