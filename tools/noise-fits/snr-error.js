import { SOLAR_MASS_IN_SECONDS } from '@modemix/core';

const TOTAL_MASSES = [2.8, 10, 30, 70, 150, 300, 600, 1000, 2000];
const CUTOFFS = [0, 5, 10, 15, 20, 30, 50];
const POINTS = 20_000;

/** Mf of the ringdown of an equal-mass binary, and its half width. */
const RINGDOWN = 0.088;
const DAMPING = 0.0135;

/** The envelope of a chirp, which keeps this measure apart from any waveform model. */
function chirpPower(Mf) {
  return Mf ** (-7 / 3) / (1 + (Math.max(0, Mf - RINGDOWN) / DAMPING) ** 2) ** 2;
}

/** The largest relative difference in SNR, over masses and low cutoffs that leave the ringdown in band. */
export function worstSnrError(fit, table) {
  const f = Float64Array.from(
    { length: POINTS },
    (_, i) => fit.fMin * (fit.fMax / fit.fMin) ** ((i + 0.5) / POINTS),
  );
  const spectra = [fit.psd(f), table.psd(f)];
  const errors = TOTAL_MASSES.flatMap((mass) => {
    const seconds = mass * SOLAR_MASS_IN_SECONDS;
    const power = f.map((it) => it * chirpPower(it * seconds));
    return CUTOFFS.filter((cutoff) => cutoff * seconds < RINGDOWN).map((cutoff) => {
      const [a, b] = spectra.map((S) =>
        power.reduce((sum, p, i) => (f[i] < cutoff ? sum : sum + p / S[i]), 0),
      );
      return Math.abs(Math.sqrt(a / b) - 1);
    });
  });
  return Math.max(...errors);
}
