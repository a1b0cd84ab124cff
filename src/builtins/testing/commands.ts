// The commands on which Sys's Testing module is built.
import type { NamespaceDeclaration } from '../../interp/declarations';
import type { Interp } from '../../interp/interp';
import type { Options } from '../../interp/option-tables';
import { hasColour, processStdio } from '../../io/stdio';
import { MAX_SOURCE_BYTES } from '../../syntax/decode';
import { rewriteTestLines } from '../../syntax/test-lines';
import { TestFile } from './blocks';
import { differenceOf, isSameOutput } from './compare';
import { coverageTotalOf, runOptions, runTest } from './run';

const open = (interp: Interp, path: string): TestFile => new TestFile(path, interp.files.read(path, MAX_SOURCE_BYTES));

export const unitTest: NamespaceDeclaration = {
  name: 'UnitTest',
  help: 'The steps of jsish -u, for scripts that run tests their own way.',
  commands: {
    blocks: {
      signature: '(file:string):object',
      help: "Give the text of a test file's blocks as {expect, input, args}; a missing one is null.",
      run({ interp }, path: string) {
        const file = open(interp, path);
        return {
          expect: file.block('EXPECT') ?? null,
          input: file.block('INPUT') ?? null,
          args: file.block('ARGS') ?? null,
        };
      },
    },
    compare: {
      signature: '(file:string, expect:string, output:string, context:number=3):object|null',
      help: "Give null if a test file's output is as expected, or else {line, output, expect, diff}; a negative context omits the diff.",
      run({ interp }, path: string, expected: string, output: string, context: number = 3) {
        if (isSameOutput(expected, output)) return null;
        const stored = open(interp, path).storedForm(output);
        return isSameOutput(expected, stored) ? null : differenceOf(expected, stored, context);
      },
    },
    hasTestLines: {
      signature: '(file:string):boolean',
      help: 'Tell whether a file has any test line.',
      run({ interp }, path: string) {
        const file = interp.sources.read(path).asWritten;
        return rewriteTestLines(file) !== file.text;
      },
    },
    lcov: {
      signature: '():string',
      help: 'Give the coverage of all tests run with that option so far, as an lcov tracefile.',
      run: ({ interp }) => coverageTotalOf(interp).lcov(),
    },
    run: {
      signature: '(file:string, options:object=void):object',
      help:
        'Run a file in test mode in a fresh interpreter, and give {output, error}. ' +
        'Failures that did not end it are added as failures:[{report, inOutput}].',
      options: runOptions,
      run: ({ interp }, path: string, options: Options<typeof runOptions>) => runTest(interp, path, options),
    },
    update: {
      signature: '(file:string, output:string):void',
      help: "Put the output in a test file's EXPECT block, leaving the rest of the file as it is.",
      run: ({ interp }, path: string, output: string) =>
        interp.files.writeAtomically(path, open(interp, path).withExpected(output)),
    },
    usesColour: {
      signature: '():boolean',
      help: 'Tell whether output goes to a terminal that wants colour.',
      run: ({ interp }) => interp.stdio === processStdio && hasColour(),
    },
  },
};
