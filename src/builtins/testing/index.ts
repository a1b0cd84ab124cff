import type { BuiltinGroup } from '../../interp/catalog';
import type { Interp } from '../../interp/interp';
import { writeFully } from '../../io/output-buffer';
import { collectFailures, FAILURE_PIPE } from './failures';

function passFailuresToRunner(interp: Interp): void {
  // The programs that the test starts are not tests themselves.
  delete process.env[FAILURE_PIPE.variable];
  const stop = collectFailures();
  interp.disposers.push(() => {
    (require('../main-script') as typeof import('../main-script')).reportRejections();
    writeFully(FAILURE_PIPE.descriptor, Buffer.from(JSON.stringify(stop())));
  });
}

export const testing: BuiltinGroup = {
  declarations: { UnitTest: () => (require('./commands') as typeof import('./commands')).unitTest },
  setUp(interp) {
    if (interp.options.testMode && process.env[FAILURE_PIPE.variable]) passFailuresToRunner(interp);
    interp.sources.preprocessors.push((file) =>
      interp.options.testMode & 1
        ? (require('./test-mode') as typeof import('./test-mode')).inTestMode(interp, file)
        : file.text,
    );
  },
};
