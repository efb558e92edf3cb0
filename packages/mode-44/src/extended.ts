import { modePlugin } from '@modemix/phenom';
import coefficients from '../coefficients/extended.json' with { type: 'json' };
import { definition } from './definition.js';

/** The 44 mode in the spline form. */
export default modePlugin({ name: '@modemix/mode-44/extended', definition, coefficients });
