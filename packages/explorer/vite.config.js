import { appendFileSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';

const here = (...path) => join(import.meta.dirname, ...path);
const io = dirname(createRequire(import.meta.url).resolve('@modemix/io'));
const TEXT_ONLY = '\0text-tables';

/** Bundles io's reader of noise tables for text alone, and gives it the dropped file in place of a real one. */
const tableReader = () => ({
  name: 'table-reader',
  enforce: 'pre',
  resolveId(source, importer = '') {
    if (source === '@modemix/io') return join(io, 'noise.js');
    if (join(importer).startsWith(io)) {
      if (source.endsWith('/table/read.js')) return TEXT_ONLY;
      if (source.endsWith('/decode.js') || source === 'node:path') return here('src/worker/file-system.ts');
    }
    if (isBuiltin(source)) this.error(`${importer} imports ${source}, which a browser does not have.`);
    return null;
  },
  load(id) {
    if (id !== TEXT_ONLY) return null;
    return `export { readTextTable as readTable } from ${JSON.stringify(join(io, 'text/numbers.js'))};`;
  },
});

/** Vite lists the licences of the page's own bundle. fft.js is only in the worker's, and keeps its in a README. */
const workerLicences = {
  name: 'worker-licences',
  writeBundle({ dir }) {
    const readme = readFileSync(here('node_modules/fft.js/README.md'), 'utf8');
    appendFileSync(join(dir, 'licences.md'), `\n## fft.js (MIT)\n${readme.split(/^#+ LICENSE$/im)[1]}`);
  },
};

/** The page depends on modemix, so modemix cannot depend on the page. It carries a copy to serve. */
const copyForCommandLine = {
  name: 'copy-for-command-line',
  writeBundle({ dir }) {
    const copy = here('../modemix/explorer/dist');
    rmSync(copy, { recursive: true, force: true });
    cpSync(dir, copy, { recursive: true });
  },
};

export default {
  base: './',
  plugins: [workerLicences, copyForCommandLine],
  worker: { format: 'es', plugins: () => [tableReader()] },
  build: { rolldownOptions: { checks: { pluginTimings: false } }, license: { fileName: 'licences.md' } },
};
