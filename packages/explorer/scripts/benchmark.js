/* global document, MutationObserver, requestAnimationFrame */
import { settled, withPage } from './browser.js';

const MOVES = 20;
const WARM_UP = 10;

const CASES = [
  ['36 + 9', ''],
  ['36 + 9, 33 off', 'off=33'],
  ['2 + 1, 33 off', 'mass1=2&mass2=1&off=33'],
];

/** Runs in the page: moves a mass's slider by one step, and returns the milliseconds until each part is laid out. */
async function move(step) {
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const done = (id) =>
    new Promise((resolve) => {
      const element = document.getElementById(id);
      const observer = new MutationObserver(() => {
        if (element.ariaBusy !== 'false') return;
        observer.disconnect();
        element.getBoundingClientRect();
        resolve(performance.now() - start);
      });
      observer.observe(element, { attributeFilter: ['aria-busy'] });
    });
  const slider = document.getElementById('mass1-slider');
  const parts = Promise.all(['strain', 'summary'].map(done));
  const start = performance.now();
  slider.valueAsNumber += step;
  slider.dispatchEvent(new Event('input'));
  return parts;
}

async function moveToAndFro(page, count) {
  const times = [];
  for (let k = 0; k < count; k++) times.push(await page.evaluate(move, k % 10 < 5 ? 1 : -1));
  return times;
}

/** Milliseconds of processor time in the page's thread, and in each worker in the order of their start. */
function processorTimes({ traceEvents }) {
  const tasks = traceEvents.filter(({ name }) => name === 'ThreadControllerImpl::RunTask');
  const threads = (title) =>
    traceEvents.filter(({ name, args }) => name === 'thread_name' && args.name === title);
  const workers = threads('DedicatedWorker thread').sort((a, b) => a.tid - b.tid);
  const main = threads('CrRendererMain').find(({ pid }) => pid === workers[0].pid);
  return [main, ...workers].map(({ pid, tid }) =>
    tasks.reduce((sum, it) => (it.pid === pid && it.tid === tid ? sum + (it.tdur ?? 0) / 1000 : sum), 0),
  );
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

// Processor time, unlike elapsed time, leaves out the wait for a core on a busy machine.
console.log('case,figures_elapsed_ms,numbers_elapsed_ms,figures_processor_ms,numbers_processor_ms');
await withPage({ viewport: { width: 1280, height: 840 } }, async (page) => {
  const browser = page.context().browser();
  for (const [title, hash] of CASES) {
    await page.goto(new URL(`#${hash}`, page.url()).href);
    await settled(page);
    await moveToAndFro(page, WARM_UP);
    await browser.startTracing(page, { categories: ['toplevel'] });
    const times = await moveToAndFro(page, MOVES);
    const [main, figures, numbers] = processorTimes(JSON.parse(await browser.stopTracing()));
    const elapsed = [0, 1].map((part) => median(times.map((it) => it[part])));
    const row = [...elapsed, (main + figures) / MOVES, numbers / MOVES];
    console.log([`"${title}"`, ...row.map((it) => it.toFixed(0))].join());
  }
});
