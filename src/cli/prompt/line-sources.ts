// Where the prompt's lines come from: the main thread's line editor, or plain standard input.
import type { CompleterResult } from 'node:readline';
import { MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { isTerminal, processStdio } from '../../io/stdio';
import { HISTORY_SIZE } from './history';
import type { EditorChannel, EditorEvent, EditorRequest, Entry } from './line-editor';

export type LineSource = (prompt: string) => Entry;

export const plainLines: LineSource = (prompt) => {
  processStdio.write(prompt);
  const text = processStdio.readLine();
  return text === undefined ? { kind: 'end' } : { kind: 'line', text };
};

/** Sends a request to the line editor, and waits for its next event. */
let ask: ((request: EditorRequest) => EditorEvent) | undefined;

function startEditor(history: readonly string[]): (request: EditorRequest) => EditorEvent {
  const { port1: port, port2 } = new MessageChannel();
  const posted = new Int32Array(new SharedArrayBuffer(4));
  parentPort!.postMessage({ editor: { port: port2, posted, history, historySize: HISTORY_SIZE } satisfies EditorChannel }, [port2]);
  let received = 0;
  return (request) => {
    port.postMessage(request);
    Atomics.wait(posted, 0, received++);
    return receiveMessageOnPort(port)!.message;
  };
}

/** `complete` is given the line up to the cursor. There is one editor, which keeps the first `history` that it is given. */
export function editedLines(history: readonly string[], complete: (text: string) => CompleterResult): LineSource {
  return (prompt) => {
    ask ??= startEditor(history);
    let event = ask({ prompt });
    while (event.kind === 'complete') event = ask({ completions: complete(event.text) });
    return event;
  };
}

export function canEditLines(): boolean {
  return isTerminal(0) && isTerminal(1);
}

/** `Stdio.askLine` for the process's own streams. Ctrl-C only drops what has been typed. */
export function askLine(prompt: string): string | undefined {
  const readLine = canEditLines() ? editedLines([], (text) => [[], text]) : plainLines;
  for (;;) {
    const entry = readLine(prompt);
    if (entry.kind !== 'cancel') return entry.kind === 'line' ? entry.text : undefined;
  }
}
