// The script's thread.
import { workerData } from 'node:worker_threads';
import { allBuiltins } from '../builtins';
import { Interp } from '../interp/interp';
import { Exit, ScriptError } from '../interp/script-error';

const [path, ...args] = workerData.argv as string[];
const interp = new Interp({ catalog: allBuiltins, options: { args } });
try {
  interp.protect(() => {
    interp.run(path === '-e' ? interp.sources.fromText('<command line>', args[0]) : interp.sources.read(path));
    interp.runJobs();
  });
} catch (error) {
  if (error instanceof ScriptError) interp.stdio.writeError(error.report());
  process.exitCode = error instanceof Exit ? error.status : 1;
}
interp.dispose();
