// Uses the database browser's page as a person would: by the words on it.
import { readFileSync } from 'node:fs';
import { openPage } from '../../support/browser.mjs';

export let page;

export async function visit(browser, url, options) {
  page = await openPage(browser, url, options);
}

export const button = (name, scope = page) => scope.getByRole('button', { name, exact: true });
export const dialog = () => page.getByRole('dialog').last();
export const see = (text) => page.getByText(text).first().waitFor();
export const cell = (text) => page.locator('main td').getByText(text, { exact: true });
export const column = (place) => page.locator(`main tbody td:nth-of-type(${place})`).allTextContents();
export const status = (text) => page.locator('.statusbar').getByText(text, { exact: true }).waitFor();

export async function open(name, tab) {
  await page.locator('.sidebar').getByRole('link', { name, exact: true }).click();
  if (name === 'SQL editor') await page.locator('.cm-content').waitFor();
  else await page.locator('.heading', { hasText: name === 'Overview' ? '.db' : name }).waitFor();
  if (tab) await page.getByRole('link', { name: tab }).click();
}

export async function submit(action) {
  await button(action, dialog()).click();
  await dialog().waitFor({ state: 'detached' });
}

export async function retype(from, to) {
  await cell(from).dblclick();
  await page.locator('.in-place').fill(to);
  await page.keyboard.press('Enter');
}

export async function run(sql) {
  await page.locator('.cm-content').fill(sql);
  await page.keyboard.press('Control+Enter');
}

export function chooseFile(name, content) {
  const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
  return dialog().getByLabel(/^File/).setInputFiles(file);
}

/** Gives the bytes that a button, or an item of its menu, saves. */
export async function downloaded(label, item) {
  const arriving = page.waitForEvent('download');
  await button(label).click();
  if (item) await page.getByRole('menuitem', { name: item, exact: true }).click();
  return readFileSync(await (await arriving).path());
}

export const exported = async (label, item) => String(await downloaded(label, item));
