// The interactive prompt: read, evaluate, print.
import type { CompleterResult } from 'node:readline';
import { version } from '../../../package.json';
import { completions } from '../../builtins/info/completions';
import { runJobsAndWarn } from '../../builtins/main-script';
import type { Interp } from '../../interp/interp';
import { Interrupted, interruptibly } from '../../interp/interruption';
import { Exit } from '../../interp/script-error';
import { OutputFailure, processStdio } from '../../io/stdio';
import { needsMore, syntaxErrorIn } from '../../syntax/completeness';
import type { SourceFile } from '../../syntax/source-file';
import { helpOn } from '../help';
import { printResult, reportError } from '../session';
import { History } from './history';
import { canEditLines, editedLines, plainLines, type LineSource } from './line-sources';

const PROMPT_FILE = '<prompt>';
const NAME_BEFORE_CURSOR = /[\p{ID_Continue}$.]*$/u;
const PROMPT_COMMAND = /^\s*(?:(exit|history)|(help)(?:\s+([\w.]+))?)\s*$/;

class Prompt {
  private readonly history: History;
  private readonly readLine: LineSource;

  constructor(private readonly interp: Interp) {
    const { historyFile, subOpts } = interp.options;
    const edits = canEditLines() && !subOpts.noReadline;
    this.history = new History(edits ? historyFile : '');
    this.readLine = edits ? editedLines(this.history.entries, (text) => this.complete(text)) : plainLines;
    subOpts.istty = true;
  }

  run(): void {
    const { stdio, options } = this.interp;
    stdio.write(`jsish ${version}. Type "help" for help. Ctrl-C stops running code, and Ctrl-D leaves.\n`);
    for (let text = ''; ; ) {
      const entry = this.readLine(text === '' ? options.subOpts.prompt : options.subOpts.prompt2);
      if (entry.kind === 'end') return stdio.write('\n');
      if (entry.kind === 'line') this.history.add(entry.text);
      text = entry.kind === 'line' ? (this.attempt(() => this.evaluate(`${text}${entry.text}\n`)) ?? '') : '';
    }
  }

  /** Reports an error and goes on, unless it is one that ends the session. */
  private attempt<T>(work: () => T): T | undefined {
    try {
      return this.interp.protect(() => interruptibly(work, { onCtrlC: true }));
    } catch (error) {
      if (error instanceof Exit || error instanceof OutputFailure) throw error;
      if (error instanceof Interrupted) processStdio.write('\n');
      reportError(error);
      return undefined;
    }
  }

  /** Gives back text that is not yet complete. */
  private evaluate(text: string): string | undefined {
    const { interp } = this;
    if (text.trim() === '' || this.ranCommand(text)) return undefined;
    const { onEval, subOpts } = interp.options;
    const file = this.fileOf(text);
    if (!onEval && needsMore(file)) return text;
    const value = onEval ? interp.call(onEval, [text.trimEnd()]) : interp.run(file, { kind: 'script', givesLastValue: true });
    runJobsAndWarn(interp);
    if (value !== undefined || subOpts.outUndef) printResult(interp, value);
    return undefined;
  }

  /** Braces are an object if they can be one. */
  private fileOf(text: string): SourceFile {
    const { sources } = this.interp;
    const object = /^\s*\{/.test(text) ? sources.fromText(PROMPT_FILE, `(${text})`) : undefined;
    const error = object && syntaxErrorIn(object);
    if (object && !error) return object;
    return sources.fromText(PROMPT_FILE, error && error.offset >= text.trimEnd().length ? `(${text}` : text);
  }

  private ranCommand(text: string): boolean {
    const { interp } = this;
    const [, word, help, topic] = PROMPT_COMMAND.exec(text) ?? [];
    if (word === 'exit') throw new Exit(0);
    // A variable of the user's wins.
    if (!(word ?? help) || (!topic && interp.engine.lookUpGlobal(word ?? help))) return false;
    interp.stdio.write(help ? helpOn(interp.catalog, topic) : this.history.entries.map((line, index) => `${index + 1}  ${line}\n`).join(''));
    return true;
  }

  private complete(text: string): CompleterResult {
    const { interp } = this;
    const { onComplete } = interp.options;
    const prefix = NAME_BEFORE_CURSOR.exec(text)![0];
    const find = (): string[] => {
      if (!onComplete) return completions(interp, prefix);
      const found = interp.call(onComplete, [prefix, text.length - prefix.length, text.length]);
      return Array.isArray(found) ? Array.from(found, (each) => interp.print(each)) : [];
    };
    return [this.attempt(find) ?? [], prefix];
  }
}

export function runPrompt(interp: Interp): void {
  new Prompt(interp).run();
}
