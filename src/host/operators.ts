import { readSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { PassThrough, Writable } from 'node:stream';
import type { Completer, Operator } from '../debugger/debug.js';
import type { Channel } from '../runtime/streams.js';
import { lineBatches } from '../source/lines.js';
import { currentReading } from './reading.js';
import { standardIo } from './streams.js';
import { openTerminal } from './terminal.js';

const PROMPT = '(hls) ';
const REMEMBERED_COMMANDS = 1000;
const MILLISECONDS_BETWEEN_LOOKS = 15;
const [CONTROL_C, CONTROL_D] = ['\x03', '\x04'];

function write(channel: Channel, text: string): void {
  standardIo.write(channel, Buffer.from(text));
}

/** Reads a line at a time, so that another program can wait for each answer before it sends the next command. */
export function scriptOperator(): Operator {
  function* commands(): Generator<string, undefined> {
    const onGuess = (message: string): void => write(2, `hls: warning: in a command, ${message}\n`);
    const stream = { file: '<stdin>', read: standardIo.read, encoding: currentReading().encoding, onGuess };
    for (const batch of lineBatches(stream)) yield* batch;
  }
  const lines = commands();
  return { write, read: () => lines.next().value };
}

/**
 * A person at a terminal. The program waits inside a query, where no event can arrive, so keys are read here and
 * handed to readline one by one. The terminal stays raw while the program runs, which makes Ctrl-C a key too.
 */
export class TerminalOperator implements Operator {
  readonly write = write;
  private readonly terminal = openTerminal();
  private readonly keys = new PassThrough();
  private readonly decoder = new TextDecoder();
  private readonly editor;
  private typed = '';
  private complete?: Completer;
  /** Null at the end of the input. */
  private line?: string | null;

  constructor() {
    const screen = new Writable({
      write(chunk: Buffer, _, done) {
        standardIo.write(2, chunk);
        done();
      },
    });
    this.editor = createInterface({
      input: this.keys,
      output: Object.assign(screen, { columns: this.terminal.output.columns }),
      terminal: true,
      prompt: PROMPT,
      historySize: REMEMBERED_COMMANDS,
      completer: (line: string) => this.complete!(line),
    });
    this.editor.on('line', (line) => (this.line = line)).on('close', () => (this.line = null));
    this.editor.on('SIGINT', () => this.clearLine()).on('SIGTSTP', () => this.suspend());
    this.terminal.input.setRawMode(true);
  }

  read(complete: Completer): string | undefined {
    this.complete = complete;
    this.line = undefined;
    this.editor.prompt();
    while (this.line === undefined) {
      if (this.typed === '') this.collect();
      const [key] = this.typed;
      if (key === undefined) standardIo.pause!(MILLISECONDS_BETWEEN_LOOKS);
      else {
        this.typed = this.typed.slice(key.length);
        this.keys.emit('data', key);
      }
    }
    if (this.line !== null) return this.line;
    write(2, '\n');
    this.close();
    return undefined;
  }

  wantsStop(): boolean {
    if (!this.terminal.input.isRaw) return false;
    this.collect();
    const index = this.typed.indexOf(CONTROL_C);
    this.typed = this.typed.slice(index + 1);
    return index >= 0;
  }

  close(): void {
    if (this.terminal.input.isRaw) this.terminal.input.setRawMode(false);
    this.editor.close();
  }

  private clearLine(): void {
    for (const name of ['e', 'u']) this.editor.write(null, { ctrl: true, name });
  }

  private suspend(): void {
    this.terminal.input.setRawMode(false);
    process.kill(process.pid, 'SIGTSTP');
    this.terminal.input.setRawMode(true);
    this.editor.prompt(true);
  }

  /** Takes the keys that are waiting. Node has made the terminal non-blocking. */
  private collect(): void {
    const buffer = new Uint8Array(4096);
    try {
      const count = readSync(0, buffer);
      this.typed += count === 0 ? CONTROL_D : this.decoder.decode(buffer.subarray(0, count), { stream: true });
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== 'EAGAIN' && code !== 'EINTR') this.typed += `${CONTROL_C}${CONTROL_D}`;
    }
  }
}
