// Runs jsish on a real terminal: tmux.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { executable, folderWith } from './jsish.mjs';

export const onTerminal = { skip: spawnSync('tmux', ['-V']).error && 'needs tmux' };

/** Starts jsish in `home`. `expect` waits for the screen to end with a text; `type` sends tmux's key names first. */
export function terminal(t, args = [], home = folderWith()) {
  const socket = join(folderWith(), 'tmux');
  const env = { ...process.env, HOME: home, NO_COLOR: '' };
  const tmux = (...words) => spawnSync('tmux', ['-u', '-f', '/dev/null', '-S', socket, ...words], { encoding: 'utf8', cwd: home, env }).stdout;
  tmux('new-session', '-d', '-x', '120', '-y', '200', 'bash', '-c', 'trap : INT; "$@"; echo "status $?"; exec sleep 600', 'bash', process.execPath, executable, ...args);
  t.after(() => tmux('kill-server'));
  const screen = (...flags) => tmux('capture-pane', '-p', ...flags).trimEnd();
  const expect = async (ending) => {
    for (let tries = 0; tries < 600 && !screen().endsWith(ending); tries++) await setTimeout(50);
    assert.equal(screen().slice(-ending.length), ending);
  };
  return { home, screen, expect, type: (keys, ending) => (tmux('send-keys', ...keys), expect(ending)) };
}
