import type { Matcher } from './contracts/matcher.js';
import type { Mode } from './contracts/mode.js';
import type { NoiseCurve } from './contracts/noise.js';
import type { MixingModel, QnmModel, RemnantModel } from './contracts/physics.js';

/** A `Symbol.for` symbol, so that a plugin can spell it without importing this package. */
export type Token<T> = symbol & { readonly provides?: T };

export const MODE_PREFIX = 'modemix.mode.';
export const NOISE_PREFIX = 'modemix.noise.';

export const REMNANT: Token<RemnantModel> = Symbol.for('modemix.remnant');
export const QNM: Token<QnmModel> = Symbol.for('modemix.qnm');
export const MIXING: Token<MixingModel> = Symbol.for('modemix.mixing');
export const MATCHER: Token<Matcher> = Symbol.for('modemix.matcher');

export function modeToken(label: string): Token<Mode> {
  return Symbol.for(MODE_PREFIX + label);
}

export function noiseToken(name: string): Token<NoiseCurve> {
  return Symbol.for(NOISE_PREFIX + name);
}

export function tokenName(token: symbol): string {
  return token.description ?? '(unnamed token)';
}
