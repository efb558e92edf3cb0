import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';

export const modemixBin = join(import.meta.dirname, '../../modemix/bin/modemix.js');

const onPath = (name) => (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));

/** Undefined if there is none. */
export const chromiumPath =
  process.env.MODEMIX_CHROMIUM ||
  ['chromium', 'chromium-browser', 'google-chrome'].flatMap(onPath).find((it) => existsSync(it));

export function launchBrowser() {
  if (!chromiumPath) throw new Error('Put chromium on PATH, or its full path in MODEMIX_CHROMIUM.');
  return chromium.launch({ executablePath: chromiumPath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Runs `modemix explore` on a free port. */
export async function startExplorer(...args) {
  const child = spawn(process.execPath, [modemixBin, 'explore', '--port', '0', ...args]);
  const errors = child.stderr.toArray();
  const failure = once(child, 'exit').then(async () => Promise.reject(new Error((await errors).join(''))));
  const [url] = await Promise.race([once(createInterface(child.stdout), 'line'), failure]);
  return { url, stop: () => child.kill() };
}

/** Waits until the figures and the numbers are those of the controls. */
export async function settled(page) {
  await page.waitForSelector('main:has(> #summary[aria-busy=false]):has(> #strain[aria-busy=false])', {
    timeout: 120_000,
  });
}

/** Runs `work` with the page open at the state `hash`. */
export async function withPage({ hash = '', ...options }, work) {
  const explorer = await startExplorer();
  let browser;
  try {
    browser = await launchBrowser();
    const page = await browser.newPage(options);
    await page.goto(explorer.url + hash);
    await settled(page);
    await work(page);
  } finally {
    explorer.stop();
    await browser?.close();
  }
}
