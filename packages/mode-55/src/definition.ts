import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;
const LN_5_2 = Math.log(5 / 2);

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 5,
  m: 5,
  prefactor: { re: 0, im: (125 / 12) * Math.sqrt((5 * PI) / 66) },
  series: [
    { order: 0, re: [1, -2] },
    { order: 2, re: [-263 / 39, 688 / 39, -256 / 39] },
    { order: 3, re: [5 * PI, -10 * PI], im: [-181 / 14 + 10 * LN_5_2, 105834 / 3125 - 20 * LN_5_2] },
    { order: 4, re: [9185 / 819, -188765 / 3276, 54428 / 819, -10567 / 819] },
  ],
  padeOrder: 3,
};
