import { modePlugin } from '@modemix/phenom';
import { definition } from './definition.js';

/** The 42 mode. Without coefficients it is the registered 22 mode, rescaled at leading order. */
export default modePlugin({ name: '@modemix/mode-42', definition });
