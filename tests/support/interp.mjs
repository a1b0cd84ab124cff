// Runs scripts inside the test's own process, which is far quicker than starting the executable.
import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const { allBuiltins } = require('../../src/builtins/index.ts');
const { Interp } = require('../../src/interp/interp.ts');

/** An interpreter whose output collects in `captured.stdout` and `captured.stderr`. */
export function capturingInterp(options = {}, input = []) {
  const captured = { stdout: '', stderr: '' };
  const stdio = {
    write: (text) => void (captured.stdout += text),
    writeError: (text) => void (captured.stderr += text),
    flush() {},
    readLine: () => input.shift(),
  };
  return { interp: new Interp({ catalog: allBuiltins, options, stdio }), captured };
}

/** What the script prints. An uncaught error is thrown as a ScriptError. */
export function outputOf(source, { name = 'main.jsi', options, input } = {}) {
  const { interp, captured } = capturingInterp(options, input);
  try {
    interp.protect(() => {
      interp.run(interp.sources.fromText(name, source));
      interp.runJobs();
    });
  } finally {
    interp.dispose();
  }
  return captured.stdout;
}
