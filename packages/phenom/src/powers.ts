import type { FrequencyPowers } from '@modemix/core';

/** For when the caller of a mode offers none. */
export function frequencyPowers(Mf: Float64Array): FrequencyPowers {
  const cubeRoot = new Float64Array(Mf.length);
  const log = new Float64Array(Mf.length);
  for (let i = 0; i < Mf.length; i++) {
    cubeRoot[i] = Math.cbrt(Mf[i]);
    log[i] = Math.log(Mf[i]);
  }
  return { cubeRoot, log };
}
