import { createModel } from './index.js';

/** A preset with every opt-in mode that keeps in step with it at all frequencies. */
export const everyMode = (preset) => createModel({ preset });
