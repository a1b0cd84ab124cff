// Drives pages in headless Chromium: the one named by CHROMIUM, or the first on PATH.
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { startJsish } from './jsish.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const QUIET = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update', '--disable-sync'];

const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);

/** For the `skip` option of a test. */
export const withoutBrowser = executablePath ? false : 'Chromium is not installed';

export function launchBrowser() {
  return chromium.launch({ executablePath, args: QUIET });
}

/** Opens `url` in a context of its own. `page.problems` collects uncaught errors, alerts and requests to any other host. */
export async function openPage(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  page.setDefaultTimeout(60_000);
  page.problems = [];
  page.on('pageerror', (error) => page.problems.push(error.message));
  page.on('dialog', (dialog) => (page.problems.push(`dialog: ${dialog.message()}`), dialog.dismiss()));
  page.on('request', (request) => {
    const { protocol, host } = new URL(request.url());
    if (protocol.startsWith('http') && host !== new URL(url).host) page.problems.push(`request: ${request.url()}`);
  });
  await page.goto(url);
  return page;
}

/** Starts jsish, and gives what `untilServing` does. */
export function startServer(args, options = {}) {
  return untilServing(startJsish(args, options));
}

/** Waits for the address that a process prints. Gives `{url, child, output(), stop()}`. */
export function untilServing(child) {
  const ended = once(child, 'close');
  let output = '';
  const stop = () => (child.kill(), ended);
  return new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (data) => {
        output += data;
        const url = /(https?:\/\/\S+)\s/.exec(output)?.[1];
        if (url) resolve({ url, child, output: () => output, stop });
      });
    }
    ended.then(() => reject(new Error(`jsish ended without printing an address:\n${output}`)));
  });
}
