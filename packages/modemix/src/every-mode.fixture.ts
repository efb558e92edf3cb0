import mode42 from '@modemix/mode-42';
import { createModel } from './index.js';

/** A preset, with the opt-in modes that were fitted on its 22 mode. */
export const everyMode = (preset) => createModel({ preset, plugins: preset === 'extended' ? [mode42] : [] });
