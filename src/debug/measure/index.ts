// Starts what the options traceCall, profile and coverage ask for.
import { perInterp, type Interp } from '../../interp/interp';
import type { InterpOptions } from '../../interp/options';
import { coverageOf, coverageReport } from './coverage';
import { Profiler } from './profile';
import { Tracer } from './trace';

/** The report is printed at the end, unless the option has been turned off again. */
function reportAtEnd(interp: Interp, option: 'profile' | 'coverage', report: () => string): true {
  interp.disposers.push(() => interp.options[option] && interp.stdio.writeError(report()));
  return true;
}

const startTrace = perInterp((interp) => new Tracer(interp));

const startProfile = perInterp((interp) => {
  const profiler = new Profiler(interp);
  return reportAtEnd(interp, 'profile', () => profiler.report());
});

const startCoverage = perInterp((interp) => {
  const coverage = coverageOf(interp);
  return reportAtEnd(interp, 'coverage', () => coverageReport(coverage));
});

export function measure(interp: Interp, { traceCall, profile, coverage }: InterpOptions): void {
  if (coverage) startCoverage(interp);
  if (profile) startProfile(interp);
  if (traceCall.length > 0) startTrace(interp);
}
