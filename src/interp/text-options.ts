// The options that stand between a script and its text: `stdinStr`, `stdoutStr` and `jsppChars`.
import type { Stdio } from '../io/stdio';
import type { SourceFile } from '../syntax/source-file';
import { SYS_FOLDER, isWithin } from '../vfs/files';
import type { InterpOptions } from './options';
import type { ScriptFunction } from './script-function';
import type { Preprocessor } from './sources';

interface TextOwner {
  readonly options: InterpOptions;
  readonly sources: { readonly preprocessors: Preprocessor[] };
  stdio: Stdio;
  call(fn: ScriptFunction, args: readonly unknown[]): unknown;
  print(value: unknown): string;
}

/** Each stream goes to `outer` while its option is not set. */
function redirected(options: InterpOptions, outer: Stdio): Stdio {
  return {
    write: (text) => (options.stdoutStr === undefined ? outer.write(text) : void (options.stdoutStr += text)),
    writeError: (text) => outer.writeError(text),
    flush: () => outer.flush(),
    readLine() {
      if (options.stdinStr === undefined) return outer.readLine();
      const [taken, line] = /^([^\n]*?)(?:\r?\n|$)/.exec(options.stdinStr)!;
      options.stdinStr = options.stdinStr.slice(taken.length);
      return taken === '' ? undefined : line;
    },
  };
}

function preprocessed(interp: TextOwner, { text }: SourceFile): string {
  const { jsppChars, jsppCallback } = interp.options;
  if (jsppChars === undefined || !jsppCallback) return text;
  const isMarked = (line: string): boolean =>
    line.length >= 2 && line[0] === jsppChars[0] && line.at(-1) === jsppChars[1];
  return text.replace(/^.+$/gm, (line) =>
    isMarked(line) ? interp.print(interp.call(jsppCallback, [line.slice(1, -1)]) ?? '') : line,
  );
}

/** Each hook goes in when its option is first set, so that other interpreters pay nothing. */
export function watchTextOptions(interp: TextOwner): (next: InterpOptions) => void {
  let isRedirected = false;
  let isPreprocessed = false;
  return ({ stdinStr, stdoutStr, jsppChars }) => {
    if (jsppChars !== undefined && jsppChars.length !== 2) {
      throw new TypeError(`option "jsppChars" must be two characters, not "${jsppChars}"`);
    }
    if (jsppChars !== undefined && !isPreprocessed) {
      isPreprocessed = true;
      interp.sources.preprocessors.push((file) =>
        isWithin(file.name, SYS_FOLDER) ? file.text : preprocessed(interp, file),
      );
    }
    if ((stdinStr ?? stdoutStr) !== undefined && !isRedirected) {
      isRedirected = true;
      interp.stdio = redirected(interp.options, interp.stdio);
    }
  };
}
