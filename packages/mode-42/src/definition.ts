import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;

/** The leading order of post-Newtonian theory (Damour, Iyer and Nagar 2009, Eqs. 4–7). */
export const definition: ModeDefinition = {
  l: 4,
  m: 2,
  prefactor: { re: (8 / 63) * Math.sqrt(PI), im: 0 },
  series: [{ order: 0, re: [1, -3] }],
  padeOrder: 0,
};
