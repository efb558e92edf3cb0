import { REMNANT, singlePlugin, type Plugin, type RemnantModel } from '@modemix/core';

/** The nonspinning limit of Jiménez-Forteza et al. 2017 (arXiv:1611.00332). */
export const jimenezForteza2017: RemnantModel = {
  name: 'jimenezForteza2017',
  remnant({ eta }) {
    const nonlinear = 0.5609904135313374 + eta * (-0.84667563764404 + 3.145145224278187 * eta);
    const radiated = eta * (1 - (2 * Math.SQRT2) / 3 + eta * nonlinear);
    const numerator = eta * (2 * Math.sqrt(3) + eta * (20.0830030082033 - 12.333573402277912 * eta));
    return { mass: 1 - radiated, spin: numerator / (1 + 7.2388440419467335 * eta) };
  },
};

export const jimenezForteza2017Plugin: Plugin = /* @__PURE__ */ singlePlugin(
  'jimenezForteza2017',
  REMNANT,
  () => jimenezForteza2017,
);
