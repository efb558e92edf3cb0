import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 4,
  m: 2,
  prefactor: { re: (8 / 63) * Math.sqrt(PI), im: 0 },
  series: [
    { order: 0, re: [1, -3] },
    { order: 2, re: [-437 / 110, 805 / 66, -19 / 22] },
    { order: 3, re: [2 * PI, -6 * PI], im: [-21 / 5, 84 / 5] },
    { order: 4, re: [1038039 / 200200, -606751 / 28600, 400453 / 25740, 25783 / 17160] },
    {
      order: 5,
      re: [(-437 * PI) / 55, (772 * PI) / 33, (14 * PI) / 11],
      im: [9177 / 550, -83029 / 880, 93081 / 1100],
    },
  ],
  padeOrder: 4,
};
