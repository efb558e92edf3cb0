import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;
const LN_3_2 = Math.log(3 / 2);

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 4,
  m: 3,
  prefactor: { re: 0, im: (-9 / 5) * Math.sqrt((2 * PI) / 7) },
  series: [
    { order: 0, re: [1, -2] },
    { order: 2, re: [-39 / 11, 1267 / 132, -131 / 33] },
    { order: 3, re: [3 * PI, -6 * PI], im: [-32 / 5 + 6 * LN_3_2, 16301 / 810 - 12 * LN_3_2] },
    { order: 4, re: [7206 / 5005, -82869 / 5720, 104839 / 3432, -2987 / 572] },
  ],
  padeOrder: 3,
};
