// The embedding API from source, for tests in this process.
import { createRequire } from 'node:module';

export const api = createRequire(import.meta.url)('../../src/index.ts');

/** An interpreter that is disposed when test `t` ends. What it prints collects in `printed`. */
export function interpreterFor(t, setup = {}) {
  const write = (text) => void (interpreter.printed += text);
  const interpreter = Object.assign(new api.Interpreter({ stdio: { write, writeError: write }, ...setup }), { printed: '' });
  t.after(() => interpreter.dispose());
  return interpreter;
}
