import type { ModeDefinition } from '@modemix/phenom';

const { PI, LN2 } = Math;

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 2,
  m: 1,
  prefactor: { re: 0, im: (8 / 3) * Math.sqrt(PI / 5) },
  series: [
    { order: 0, re: [1] },
    { order: 2, re: [-17 / 28, 5 / 7] },
    { order: 3, re: [PI], im: [-1 / 2 - 2 * LN2] },
    { order: 4, re: [-43 / 126, -509 / 126, 79 / 168] },
    {
      order: 5,
      re: [(-17 * PI) / 28, (3 * PI) / 14],
      im: [17 / 56 + (17 * LN2) / 14, -353 / 28 - (3 * LN2) / 7],
    },
  ],
  padeOrder: 5,
};
