import { REMNANT, singlePlugin, type Plugin, type RemnantModel } from '@modemix/core';

/** Pan et al. 2011 (arXiv:1106.1021). The terms linear in η are those of a test mass at the last stable orbit. */
export const pan2011: RemnantModel = {
  name: 'pan2011',
  remnant: ({ eta }) => ({
    mass: 1 + eta * (Math.sqrt(8 / 9) - 1 + eta * (-0.4333 - 0.4392 * eta)),
    spin: eta * (Math.sqrt(12) + eta * (-3.871 + 4.028 * eta)),
  }),
};

export const pan2011Plugin: Plugin = /* @__PURE__ */ singlePlugin('pan2011', REMNANT, () => pan2011);
