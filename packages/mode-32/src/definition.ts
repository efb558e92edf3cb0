import type { ModeDefinition } from '@modemix/phenom';

const { PI } = Math;

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 3,
  m: 2,
  prefactor: { re: (8 / 3) * Math.sqrt(PI / 7), im: 0 },
  series: [
    { order: 0, re: [1, -3] },
    { order: 2, re: [-193 / 90, 145 / 18, -73 / 18] },
    { order: 3, re: [2 * PI, -6 * PI], im: [-3, 66 / 5] },
    { order: 4, re: [-1451 / 3960, -17387 / 3960, 5557 / 220, -5341 / 1320] },
    {
      order: 5,
      re: [(-193 * PI) / 45, (136 * PI) / 9, (-46 * PI) / 9],
      im: [193 / 30, -258929 / 5400, 33751 / 450],
    },
  ],
  padeOrder: 4,
};
