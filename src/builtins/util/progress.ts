import type { Command } from '../../interp/declarations';
import { perInterp } from '../../interp/interp';
import { Progress } from '../../io/progress';

const jobOf = perInterp((interp) => {
  const job: { line?: Progress } = {};
  interp.disposers.push(() => job.line?.end());
  return job;
});

export const progress: Command = {
  signature: '(text:string|null):void',
  help: 'Once a job has lasted a moment, show the text on a terminal in place of the last. Null ends the job and erases it.',
  run({ interp }, text: string | null) {
    const job = jobOf(interp);
    if (text !== null) return (job.line ??= new Progress(interp.stdio)).show(() => text);
    job.line?.end();
    job.line = undefined;
  },
};
