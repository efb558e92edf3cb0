import { modePlugin } from '@modemix/phenom';
import { exactQnm } from '@modemix/qnm';
import coefficients from '../coefficients/extended.json' with { type: 'json' };
import { definition } from './definition.js';

/** The 55 mode in the spline form. The QNM fits of `mehta2019` stop at ℓ = 4, hence the fallback. */
export default modePlugin({ name: '@modemix/mode-55', definition, coefficients, fallbackQnm: exactQnm });
