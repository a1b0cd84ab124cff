import type { Interp } from '../../interp/interp';

export type OutputListener = (text: string, isError: boolean) => void;

/** Gives the listener all that the interpreter writes from now on, which also still goes where it did. */
export function copyOutput(interp: Interp, listener: OutputListener): void {
  const { stdio } = interp;
  interp.stdio = {
    write(text) {
      stdio.write(text);
      listener(text, false);
    },
    writeError(text) {
      stdio.writeError(text);
      listener(text, true);
    },
    flush: () => stdio.flush(),
    readLine: () => stdio.readLine(),
  };
}
