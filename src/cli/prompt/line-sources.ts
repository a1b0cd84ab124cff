// Where the prompt's lines come from: the main thread's line editor, or plain standard input.
import type { CompleterResult } from 'node:readline';
import { MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { ownBell, waitUntil } from '../../io/bell';
import { isTerminal, processStdio } from '../../io/stdio';
import { HISTORY_SIZE } from './history';
import type { EditorChannel, EditorEvent, EditorRequest, Entry } from './line-editor';

export type LineSource = (prompt: string) => Entry;

export const plainLines: LineSource = (prompt) => {
  processStdio.write(prompt);
  const text = processStdio.readLine();
  return text === undefined ? { kind: 'end' } : { kind: 'line', text };
};

type Wait = (isReady: () => boolean) => unknown;

/** Sends a request to the line editor, and waits for its next event. */
type Ask = (request: EditorRequest, wait: Wait) => EditorEvent;

let ask: Ask | undefined;

function startEditor(history: readonly string[]): Ask {
  const { port1: port, port2 } = new MessageChannel();
  const posted = new Int32Array(new SharedArrayBuffer(4));
  const editor: EditorChannel = { port: port2, posted, bell: ownBell(), history, historySize: HISTORY_SIZE };
  parentPort!.postMessage({ editor }, [port2]);
  let received = 0;
  return (request, wait) => {
    port.postMessage(request);
    wait(() => Atomics.load(posted, 0) > received);
    received++;
    return receiveMessageOnPort(port)!.message;
  };
}

/**
 * `complete` is given the line up to the cursor. There is one editor, which keeps the first `history` that it is given.
 */
export function editedLines(
  history: readonly string[],
  complete: (text: string) => CompleterResult,
  wait: Wait = waitUntil,
): LineSource {
  return (prompt) => {
    ask ??= startEditor(history);
    let event = ask({ prompt }, wait);
    while (event.kind === 'complete') event = ask({ completions: complete(event.text) }, wait);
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
