// Checks the example ledger, in whatever form it is deployed.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { root } from './jsish.mjs';

export const ledgerFolder = join(root, 'docs/examples/ledger');

/** `run` takes the ledger's arguments, and gives what it prints. The database must be new. */
export function checkLedgerCommands(run) {
  run('add', '2024-05-02', '-12.5', 'Lunch', 'out');
  run('add', '2024-05-01', '100', 'Pay');
  assert.equal(run('list'), '2024-05-01     100.00     100.00  Pay\n2024-05-02     -12.50      87.50  Lunch out\n');
}
