import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { startExplorer } from '../scripts/browser.js';

it('serves the built page, and refuses a port that is taken', async () => {
  const { url, stop } = await startExplorer('--preset', 'extended');
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#preset=extended$/);
  expect(await (await fetch(url)).text()).toContain('<title>modemix explorer</title>');
  await expect(startExplorer('--port', new URL(url).port)).rejects.toThrow(
    '--port must be one that is not in use',
  );
});

it('refuses a plugin that needs Node', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'modemix-explorer-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const plugin = join(folder, 'plugin.mjs');
  writeFileSync(plugin, "import 'fs'; export default { name: 'reader', register() {} };");
  await expect(startExplorer('--plugin', plugin)).rejects.toThrow(
    /cannot run in the page: it imports node:fs/,
  );
});
