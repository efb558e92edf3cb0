import type { ModeFitter, Training } from '../form-fitter.js';
import { modeData } from '../mode-data.js';
import { fitCarrier } from './carrier-fit.js';
import { fitEnvelope } from './envelope-fit.js';
import { FEWEST_MASS_RATIOS } from './layout.js';

/** The spline form. */
export function extendedFitter({ waveforms, quadrupole, orbits }: Training): ModeFitter {
  const carrier = fitCarrier(modeData(quadrupole, orbits, FEWEST_MASS_RATIOS));
  return (physics) => {
    const envelope = fitEnvelope(modeData(physics, waveforms, FEWEST_MASS_RATIOS), carrier);
    return { form: 'extended', coefficients: { carrier, envelope } };
  };
}
