// The first code on the script's thread.
import { requireCached } from '../assets/code-cache';

requireCached<typeof import('./shell')>('shell-main.js').runShell();
