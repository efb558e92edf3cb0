import { wrap, type Remote } from 'comlink';
import { listenForActions } from './actions.js';
import { createControls, showProblems } from './controls.js';
import { byId } from './dom.js';
import { createFigures } from './figures.js';
import {
  addressOf,
  checkFields,
  fieldsOfAddress,
  QUANTITY_NAMES,
  type Fields,
  type Problem,
} from './settings.js';
import { showSummary } from './summary.js';
import type { Curves } from './worker/curves.js';
import type { Catalogue } from './worker/session.js';
import type { Computations } from './worker/worker.js';

const FORM_CONTROLS = [...QUANTITY_NAMES, 'preset', 'modes', 'noise', 'column', 'actions'] as const;
/** In milliseconds. Browsers limit how often the address may change. */
const ADDRESS_DELAY = 300;

function showFailure(error: unknown): void {
  showProblems(['page'], [{ control: 'page', message: `The page has failed: ${String(error)}` }]);
}

function startWorker(): Remote<Computations> {
  const worker = new Worker(new URL('./worker/worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => {
    showFailure(event.message || 'its worker did not start.');
  });
  return wrap(worker);
}

/** Runs one task at a time. Requests made meanwhile become one more run, so a slider builds no backlog. */
function coalesced(busy: HTMLElement, task: () => Promise<void>): () => void {
  let requests = 0;
  async function run() {
    busy.ariaBusy = 'true';
    for (let served = 0; served < requests;) {
      served = requests;
      await task().catch(showFailure);
    }
    requests = 0;
    busy.ariaBusy = 'false';
  }
  return () => {
    if (requests++ === 0) void run();
  };
}

// The cost of the numbers grows with the signal's length, so they have a worker that the figures never wait for.
const [figureWorker, numberWorker] = [startWorker(), startWorker()];
const drawFigures = createFigures();
const showControls = createControls((change) => {
  update({ ...fields, ...change });
});

let fields: Fields;
let catalogue: Catalogue | undefined;
let curves: Curves | undefined;
let addressTimer: number | undefined;
const found: { figures?: Problem; numbers?: Problem } = {};

function showAllProblems(): void {
  const problems = [...checkFields(fields).problems, ...Object.values(found).filter(Boolean)];
  showProblems(FORM_CONTROLS, problems);
  document.body.classList.toggle('invalid', problems.length > 0);
}

const refreshFigures = coalesced(byId('strain'), async () => {
  if (catalogue?.preset !== fields.preset) {
    catalogue = await figureWorker.catalogue(fields.preset);
    showControls(fields, catalogue);
    refreshNumbers();
  }
  const { settings, problems } = checkFields(fields);
  const outcome = problems.length > 0 ? undefined : await figureWorker.curves(settings);
  found.figures = outcome?.problem;
  if (outcome?.value) drawFigures((curves = outcome.value));
  showAllProblems();
});

const refreshNumbers = coalesced(byId('summary'), async () => {
  const { settings, problems } = checkFields(fields);
  const outcome = problems.length > 0 ? undefined : await numberWorker.numbers(settings);
  found.numbers = outcome?.problem;
  showSummary(settings, outcome?.value);
  showAllProblems();
});

function update(next: Fields): void {
  fields = next;
  showControls(fields, catalogue);
  refreshFigures();
  refreshNumbers();
  clearTimeout(addressTimer);
  addressTimer = setTimeout(() => {
    history.replaceState(null, '', addressOf(fields));
  }, ADDRESS_DELAY);
}

function loadAddress(): void {
  const { fields: linked, problem } = fieldsOfAddress(location.hash);
  showProblems(['page'], problem ? [problem] : []);
  update(linked);
}

listenForActions(numberWorker, () => fields);
addEventListener('hashchange', loadAddress);
addEventListener('unhandledrejection', (event) => {
  showFailure(event.reason);
});
addEventListener('resize', () => {
  if (curves) drawFigures(curves);
});
loadAddress();
