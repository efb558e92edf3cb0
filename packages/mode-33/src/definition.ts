import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;
const LN_3_2 = Math.log(3 / 2);

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 3,
  m: 3,
  prefactor: { re: 0, im: -3 * Math.sqrt((6 * PI) / 7) },
  series: [
    { order: 0, re: [1] },
    { order: 2, re: [-4, 2] },
    { order: 3, re: [3 * PI], im: [-21 / 5 + 6 * LN_3_2] },
    { order: 4, re: [123 / 110, -1838 / 165, 887 / 330] },
    { order: 5, re: [-12 * PI, (9 * PI) / 2], im: [84 / 5 - 24 * LN_3_2, -48103 / 1215 + 9 * LN_3_2] },
  ],
  padeOrder: 5,
};
