import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, modemixBin, settled, startExplorer } from '../scripts/browser.js';

/** One browser and one `modemix explore` for a block of tests, each of which must leave no error behind. */
export function explorerInBrowser() {
  const faults = [];
  let browser, explorer, folder;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'modemix-explorer-'));
    explorer = await startExplorer();
    browser = await launchBrowser();
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    explorer?.stop();
    await browser?.close();
    rmSync(folder, { recursive: true });
  });

  return {
    /** `address` is a whole URL, or what follows the server's. Each page has its own storage. */
    async open(address = '', options = {}) {
      const url = new URL(address, explorer.url);
      const page = await browser.newPage(options);
      page.on('pageerror', (error) => faults.push(String(error)));
      page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
      page.on('request', (request) => request.url().includes(url.origin) || faults.push(request.url()));
      await page.goto(url.href);
      await settled(page);
      return page;
    },

    write(name, content) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },

    /** Runs the commands that the page shows, as a user would in a shell, and returns what each prints. */
    async runShownCommands(page, count = Infinity) {
      const env = { ...process.env, NODE: process.execPath, BIN: modemixBin };
      const options = { cwd: folder, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 };
      const commands = (await page.textContent('#commands')).split('\n').slice(0, count);
      return commands.map((it) =>
        execFileSync('sh', ['-c', `modemix() { "$NODE" "$BIN" "$@"; }; ${it}`], options),
      );
    },
  };
}

export async function shown(page, id) {
  await settled(page);
  return Number.parseFloat(await page.getAttribute(`#${id}`, 'data-value'));
}

export async function problemAt(page, control) {
  await settled(page);
  return page.textContent(`#${control}-problem`);
}

export async function drop(page, name, bytes) {
  const before = await page.getAttribute('#noise', 'data-items');
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(bytes)]],
  );
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expect.poll(() => page.getAttribute('#noise', 'data-items'), { timeout: 30_000 }).not.toBe(before);
}

export const rowsOf = (csv) =>
  csv
    .trim()
    .split('\n')
    .map((line) => line.split(','));
