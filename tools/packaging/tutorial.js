import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { noiseToken } from '@modemix/core';
import { DEFAULT_NOISE } from '@modemix/detector';
import { sourceSnr } from '@modemix/matcher';
import { createModel } from 'modemix';
import { docBlocks } from './doc-blocks.js';
import { shell, writeFiles } from './shell.js';

const SOURCE = { mass1: 36, mass2: 9, distance: 400, inclination: 1, phase: 0.9 };
const GRID = { fMin: 20, fMax: 512, deltaF: 0.25 };
/** The 31 mode shows at the first, and the remnant at the second. */
const BINS = [100, 350].map((hertz) => hertz / GRID.deltaF);

const distance = (a, b) => Math.hypot(...a.map((it, i) => it - b[i])) / Math.hypot(...a);

/** `found` must be what `result` gives with both plugins, and not what it gives with either alone. */
function assertBothAtWork(found, result, [mode, remnant]) {
  const expected = result([mode, remnant]);
  assert.ok(distance(expected, found) < 1e-10, `${found} is not ${expected}`);
  assert.ok(distance(result([mode]), found) > 1e-7, 'the remnant plugin makes no difference');
  assert.ok(distance(result([remnant]), found) > 1e-7, 'the mode plugin makes no difference');
}

function strainWith(plugins, kernel = 'vector') {
  const { plus } = createModel({ plugins, kernel }).frequencyDomain(SOURCE, GRID);
  return BINS.flatMap((bin) => [plus.re[bin], plus.im[bin]]);
}

function snrsWith(plugins) {
  const model = createModel({ plugins });
  const noise = model.container.resolve(noiseToken(DEFAULT_NOISE));
  return [SOURCE, { ...SOURCE, mass1: 60, mass2: 10 }].map(
    (source) => sourceSnr(model, source, { noise, deltaF: GRID.deltaF }).snr,
  );
}

/**
 * The steps of docs/plugins.md by name, each with what it must give. modemix must be installed in `folder`.
 * `adapt` may alter each file's text.
 */
export function tutorialSteps(folder, { env, adapt = (code) => code } = {}) {
  const { files, commands, outputs } = docBlocks('plugins.md');
  writeFiles(folder, Object.fromEntries(Object.entries(files).map(([name, code]) => [name, adapt(code)])));
  const [library, commandLine, batch, contract, mistake, ...unchecked] = commands;
  assert.deepEqual(unchecked, []);

  const run = (script, status) => shell(folder, script, { env, status });
  const pluginFiles = ['mode-31.mjs', 'remnant.mjs'];
  const load = async (name) => (await import(pathToFileURL(join(folder, name)).href)).default;
  const plugins = () => Promise.all(pluginFiles.map(load));

  return {
    'has plugins of under 40 lines that import nothing'() {
      for (const name of pluginFiles) {
        assert.ok(files[name].split('\n').length < 40, `${name} is too long`);
        assert.doesNotMatch(files[name], /\bimport\b/);
      }
    },
    async 'works through the library, on the vector kernel'() {
      const { kernel, modes, samples } = JSON.parse((await run(library)).stdout);
      assert.equal(kernel, 'vector');
      assert.ok(modes.includes('31'));
      assert.ok(distance(strainWith(await plugins(), 'direct'), samples) < 1e-4);
      assertBothAtWork(samples, strainWith, await plugins());
    },
    async 'works through --plugin'() {
      const rows = (await run(commandLine)).stdout.split('\n');
      const samples = BINS.flatMap((bin) => rows[bin + 1].split(',').slice(1, 3).map(Number));
      assertBothAtWork(samples, strainWith, await plugins());
    },
    async 'works through batch'() {
      const lines = (await run(batch)).stdout.trim().split('\n');
      const snrs = lines.map((line) => JSON.parse(line).snr);
      assertBothAtWork(snrs, snrsWith, await plugins());
    },
    async 'passes the contract suite, which a wrong amplitude fails'() {
      assert.match((await run(contract)).stdout, /pass [1-9]/);
      const wrong = `sed 's/12 \\*/11 */' mode-31.mjs > wrong.mjs; sed s/mode-31/wrong/ mode-31.test.mjs | node --input-type module`;
      assert.match((await run(wrong, 1)).stdout, /amplitude tends to 1\.09/);
    },
    async 'names a malformed plugin and its missing member'() {
      assert.deepEqual([(await run(mistake, 2)).stderr], outputs);
    },
  };
}
