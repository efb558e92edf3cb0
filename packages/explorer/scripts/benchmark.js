/* global document, MutationObserver, requestAnimationFrame */
import { withPage } from './browser.js';

const MOVES = 60;
const WARM_UP = 10;

const CASES = [
  ['36 + 9, mass', '', 'mass1'],
  ['36 + 9, inclination', '', 'inclination'],
  ['36 + 9, mass, 33 off', '#off=33', 'mass1'],
  ['36 + 9, mass, extended, 33 off', '#preset=extended&off=33', 'mass1'],
  ['2 + 1, mass, extended, 33 off', '#mass1=2&mass2=1&preset=extended&off=33', 'mass1'],
];

/** Runs in the page: moves a slider by one step, and returns the milliseconds until each part is laid out. */
async function move({ name, step }) {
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
  const slider = document.getElementById(`${name}-slider`);
  const parts = Promise.all(['strain', 'summary'].map(done));
  const start = performance.now();
  slider.valueAsNumber += step;
  slider.dispatchEvent(new Event('input'));
  return parts;
}

const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

console.log('case,figures_median_ms,figures_90_ms,numbers_median_ms,numbers_90_ms');
for (const [title, hash, name] of CASES) {
  await withPage({ hash, viewport: { width: 1280, height: 840 } }, async (page) => {
    const times = [];
    for (let count = -WARM_UP; count < MOVES; count++) {
      const measured = await page.evaluate(move, { name, step: (count + WARM_UP) % 10 < 5 ? 1 : -1 });
      if (count >= 0) times.push(measured);
    }
    const summary = [0, 1].flatMap((part) =>
      [0.5, 0.9].map((share) =>
        quantile(
          times.map((it) => it[part]),
          share,
        ),
      ),
    );
    console.log([`"${title}"`, ...summary.map((it) => it.toFixed(1))].join());
  });
}
