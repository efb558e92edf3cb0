// Circular nonspinning orbits, from PNpedia (D. Trestini, CC BY 4.0).
import { EULER_GAMMA, type SeriesTerm } from './series.js';

const { PI, LN2 } = Math;
const LN3 = Math.log(3);

/** Binding energy over −ηv²/2, to 3PN. */
export const BINDING_ENERGY: readonly SeriesTerm[] = [
  { order: 0, re: [1] },
  { order: 2, re: [-3 / 4, -1 / 12] },
  { order: 4, re: [-27 / 8, 19 / 8, -1 / 24] },
  { order: 6, re: [-675 / 64, 34445 / 576 - (205 * PI ** 2) / 96, -155 / 96, -35 / 5184] },
];

/** Energy flux over (32/5)η²v¹⁰, to 3.5PN. */
export const FLUX: readonly SeriesTerm[] = [
  { order: 0, re: [1] },
  { order: 2, re: [-1247 / 336, -35 / 12] },
  { order: 3, re: [4 * PI] },
  { order: 4, re: [-44711 / 9072, 9271 / 504, 65 / 18] },
  { order: 5, re: [(-8191 * PI) / 672, (-583 * PI) / 24] },
  {
    order: 6,
    re: [
      6643739519 / 69854400 - (1712 / 105) * (EULER_GAMMA + 2 * LN2) + (16 * PI ** 2) / 3,
      -134543 / 7776 + (41 * PI ** 2) / 48,
      -94403 / 3024,
      -775 / 324,
    ],
    log: [-1712 / 105],
  },
  { order: 7, re: [(-16285 * PI) / 504, (214745 * PI) / 1728, (193385 * PI) / 3024] },
];

/** Half the phase of the 22 mode over 1/(ηv⁵), to 4.5PN, with v from that mode's own frequency. */
export const ORBITAL_PHASE: readonly SeriesTerm[] = [
  { order: 0, re: [-1 / 32] },
  { order: 2, re: [-3715 / 32256, -55 / 384] },
  { order: 3, re: [(10 * PI) / 32] },
  { order: 4, re: [-15293365 / 32514048, -27145 / 32256, -3085 / 4608] },
  { order: 5, re: [], log: [(-38645 * PI) / 21504, (65 * PI) / 256] },
  {
    order: 6,
    re: [
      -12348611926451 / 600859607040 + (5 * PI ** 2) / 3 + (107 / 42) * (EULER_GAMMA + 2 * LN2),
      15737765635 / 390168576 - (2255 * PI ** 2) / 1536,
      -76055 / 221184,
      127825 / 165888,
    ],
    log: [107 / 42],
  },
  { order: 7, re: [(-77096675 * PI) / 65028096, (-378515 * PI) / 387072, (74045 * PI) / 193536] },
  {
    order: 8,
    re: [
      // The fraction is −2550713843998885153/70862978615869440.
      -35.995013105865475 +
        (45245 * PI ** 2) / 24192 +
        (9203 * EULER_GAMMA) / 4032 +
        (78975 * LN3) / 50176 +
        (252755 * LN2) / 84672,
      680712846248317 / 10815472926720 -
        (109295 * PI ** 2) / 57344 +
        (244493 * EULER_GAMMA) / 21168 -
        (78975 * LN3) / 12544 +
        (622757 * LN2) / 21168,
      -7510073635 / 780337152 + (11275 * PI ** 2) / 36864,
      -1292395 / 3096576,
      5975 / 24576,
    ],
    log: [9203 / 4032, 244493 / 21168],
  },
  {
    order: 9,
    re: [
      PI * (93098188434443 / 4806876856320 - (5 * PI ** 2) / 6 - (107 / 42) * (EULER_GAMMA + 2 * LN2)),
      PI * (-1492917260735 / 34334834688 + (2255 * PI ** 2) / 1536),
      (45293335 * PI) / 32514048,
      (10323755 * PI) / 51093504,
    ],
    log: [(-107 * PI) / 42],
  },
];
