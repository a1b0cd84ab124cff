// Where the prompt's lines come from: the main thread's line editor, or plain standard input.
import type { CompleterResult } from 'node:readline';
import { MessageChannel, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { processStdio } from '../../io/stdio';
import { HISTORY_SIZE } from './history';
import type { EditorChannel, EditorEvent, EditorRequest, Entry } from './line-editor';

export type LineSource = (prompt: string) => Entry;

export const plainLines: LineSource = (prompt) => {
  processStdio.write(prompt);
  const text = processStdio.readLine();
  return text === undefined ? { kind: 'end' } : { kind: 'line', text };
};

/** `complete` is given the line up to the cursor. */
export function editedLines(history: readonly string[], complete: (text: string) => CompleterResult): LineSource {
  const { port1: port, port2 } = new MessageChannel();
  const posted = new Int32Array(new SharedArrayBuffer(4));
  parentPort!.postMessage({ editor: { port: port2, posted, history, historySize: HISTORY_SIZE } satisfies EditorChannel }, [port2]);
  let received = 0;
  const ask = (request: EditorRequest): EditorEvent => {
    port.postMessage(request);
    Atomics.wait(posted, 0, received++);
    return receiveMessageOnPort(port)!.message;
  };
  return (prompt) => {
    let event = ask({ prompt });
    while (event.kind === 'complete') event = ask({ completions: complete(event.text) });
    return event;
  };
}
