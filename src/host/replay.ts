/** What a command has done so far that starting it again must not lose or repeat. */
export interface Replay {
  /** The standard input, if it was read as a file. */
  input?: Uint8Array;
  /** The messages that have been printed. */
  messages: string[];
  /** It is `committed` once it has read or written anything else. An `abandoned` run prints nothing more. */
  progress: 'fresh' | 'committed' | 'abandoned' | 'resumed';
}

export const replay: Replay = { messages: [], progress: 'fresh' };

/** Announces an effect that cannot be repeated. Returns false if it is to be left out. */
export function commit(): boolean {
  if (replay.progress === 'fresh') replay.progress = 'committed';
  return replay.progress !== 'abandoned';
}

/** Whether a message is yet to be printed. */
export function isNews(message: string): boolean {
  const { messages, progress } = replay;
  if (progress === 'fresh') messages.push(message);
  if (progress !== 'resumed' || messages[0] !== message) return progress !== 'abandoned';
  messages.shift();
  return false;
}
