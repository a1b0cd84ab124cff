// Line editing for the prompt. It runs on the main thread, which can wait for keys while the script's thread blocks.
import { createInterface, type CompleterResult, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';
import type { MessagePort } from 'node:worker_threads';
import { ring, type Bell } from '../../io/bell';

export interface EditorChannel {
  readonly port: MessagePort;
  /** Counts the events posted, so that the script's thread can wait for one. */
  readonly posted: Int32Array;
  readonly bell: Bell;
  /** Oldest first. */
  readonly history: readonly string[];
  readonly historySize: number;
}

export type EditorRequest = { readonly prompt: string } | { readonly completions: CompleterResult };

export type Entry = { readonly kind: 'line'; readonly text: string } | { readonly kind: 'cancel' | 'end' };
export type EditorEvent = Entry | { readonly kind: 'complete'; readonly text: string };

class LineEditor {
  private readonly keys = new PassThrough();
  private readonly readline: Interface;
  /** What was pasted or typed ahead. Each line of it waits for its own prompt. */
  private typedAhead = '';
  private isEditing = false;
  private onCompletions: ((error: null, result: CompleterResult) => void) | undefined;

  constructor(private readonly channel: EditorChannel) {
    const { stdin, stdout } = process;
    this.readline = createInterface({
      // Readline leaves raw mode through this when the user suspends the process.
      input: Object.assign(this.keys, { setRawMode: (raw: boolean) => stdin.setRawMode(raw) }),
      output: stdout,
      terminal: true,
      history: channel.history.toReversed(),
      historySize: channel.historySize,
      crlfDelay: Infinity,
      completer: (text: string, answer: LineEditor['onCompletions']) => {
        this.onCompletions = answer;
        this.isEditing = false;
        this.post({ kind: 'complete', text });
      },
    });
    this.readline.on('line', (text) => this.finish({ kind: 'line', text }));
    this.readline.on('SIGINT', () => this.cancel());
    this.readline.on('SIGCONT', () => this.readline.prompt(true));
    this.readline.on('close', () => this.finish({ kind: 'end' }));
    stdin.on('end', () => this.readline.close()).on('error', () => this.readline.close());
    stdin.setEncoding('utf8').on('data', (typed: string) => {
      this.typedAhead += typed;
      this.feed();
    });
  }

  handle(request: EditorRequest): void {
    if ('completions' in request) this.onCompletions!(null, request.completions);
    else {
      process.stdin.setRawMode(true).resume();
      // Readline clears its line first. A row of spaces wraps to a new one only if output was left without a newline.
      process.stdout.write(`${' '.repeat(process.stdout.columns)}\r`);
      this.readline.setPrompt(request.prompt);
      this.readline.prompt();
    }
    this.isEditing = true;
    this.feed();
  }

  /** One key at a time, as some releases of Node put a longer run at the end of the line wherever the cursor is. */
  private feed(): void {
    while (this.isEditing && this.typedAhead !== '') {
      const [key] = this.typedAhead;
      this.typedAhead = this.typedAhead.slice(key.length);
      // A tab with more behind it was pasted.
      if (key === '\t' && this.typedAhead !== '') this.readline.write(key);
      else this.keys.emit('data', key);
    }
  }

  private cancel(): void {
    this.readline.write(null, { ctrl: true, name: 'e' });
    process.stdout.write('^C\n');
    Object.assign(this.readline, { line: '', cursor: 0, prevRows: 0 });
    this.finish({ kind: 'cancel' });
  }

  /** Gives the terminal back before the script runs, so that it can read input and be stopped by Ctrl-C. */
  private finish(entry: Entry): void {
    this.isEditing = false;
    process.stdin.setRawMode(false).pause();
    setImmediate(() => this.post(entry));
  }

  private post(event: EditorEvent): void {
    const { port, posted, bell } = this.channel;
    port.postMessage(event);
    Atomics.add(posted, 0, 1);
    ring(bell);
  }
}

export function serveLineEditor(channel: EditorChannel): void {
  const editor = new LineEditor(channel);
  channel.port.on('message', (request: EditorRequest) => editor.handle(request));
}
