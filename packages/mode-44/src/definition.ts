import type { ModeDefinition } from '@modemix/phenom';

const { PI, LN2 } = Math;

/** The post-Newtonian series is from PNpedia (D. Trestini, CC BY 4.0). */
export const definition: ModeDefinition = {
  l: 4,
  m: 4,
  prefactor: { re: (-64 / 9) * Math.sqrt(PI / 7), im: 0 },
  series: [
    { order: 0, re: [1, -3] },
    { order: 2, re: [-593 / 110, 1273 / 66, -175 / 22] },
    { order: 3, re: [4 * PI, -12 * PI], im: [-42 / 5 + 8 * LN2, 1193 / 40 - 24 * LN2] },
    { order: 4, re: [1068671 / 200200, -1088119 / 28600, 146879 / 2340, -226097 / 17160] },
    {
      order: 5,
      re: [(-1186 * PI) / 55, (2480 * PI) / 33, (-284 * PI) / 11],
      im: [
        12453 / 275 - (2372 * LN2) / 55,
        -31525499 / 140800 + (4960 * LN2) / 33,
        4096237 / 21120 - (568 * LN2) / 11,
      ],
    },
  ],
  padeOrder: 4,
};
