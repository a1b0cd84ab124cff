import type { BuiltinGroup } from '../../interp/catalog';

export const testing: BuiltinGroup = {
  declarations: { UnitTest: () => (require('./commands') as typeof import('./commands')).unitTest },
  setUp(interp) {
    interp.sources.preprocessors.push((file) =>
      interp.options.testMode & 1 ? (require('./test-mode') as typeof import('./test-mode')).inTestMode(interp, file) : file.text);
  },
};
