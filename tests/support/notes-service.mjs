// Checks the example notes service, in whatever form it is deployed.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { untilServing } from './browser.mjs';
import { root } from './jsish.mjs';

export const notesFolder = join(root, 'docs/examples/notes-service');

/** `start` gives a child process that serves it. The database must be new; a second run has to find the note in it. */
export async function checkNotesService(start) {
  for (const isFirstRun of [true, false]) {
    const { url, stop } = await untilServing(start());
    const call = (path, init) => fetch(new URL(path, url), init);
    try {
      if (isFirstRun) assert.equal((await call('/api/notes', { method: 'POST', body: '{"text":"é"}' })).status, 201);
      assert.deepEqual(await (await call('/api/notes')).json(), [{ id: 1, text: 'é', done: false }]);
      assert.match(await (await call('/')).text(), /<title>Notes/);
      for (const path of ['/notes.db', '/notes.mjs']) assert.equal((await call(path)).status, 404);
    } finally {
      await stop();
    }
  }
}
