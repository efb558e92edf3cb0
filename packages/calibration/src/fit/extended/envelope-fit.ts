import { complex, smoothStep } from '@modemix/core/math';
import {
  Carrier,
  mixingOnset,
  NewtonianAmplitude,
  orbitalVelocity,
  phaseOffset,
  ringdownCutoff,
  ringdownPole,
  type CarrierCoefficients,
  type EnvelopeCoefficients,
} from '@modemix/phenom/forms';
import { lowerShareAt, sampleValue } from '../data/model-samples.js';
import type { ModeData } from '../mode-data.js';
import { etaLayout, knotsBetween } from './layout.js';
import { fitSplines, type SplinePoint } from './spline-fit.js';

const { divide, multiply, polar, scale, subtract } = complex;

const KNEE = 0.3;
const SPACING = 0.3;
const ETA_TERMS = 10;

/** The data are faded to zero over this last fraction of the band. */
const FADE = 0.12;

/** Solves the form for its envelope at each sample. */
function envelopePoints(
  { setting, eta, samples }: ModeData,
  fit: CarrierCoefficients,
  end: number,
): SplinePoint[] {
  const { definition, binary, ringdown, mixing } = setting;
  const halfM = definition.m / 2;
  const carrier = new Carrier(fit, eta);
  const newtonian = new NewtonianAmplitude(definition, binary);
  const lowerShare = mixing && lowerShareAt(mixing, mixingOnset(ringdown), samples);
  return samples.map((sample, i) => {
    const { Mf } = sample;
    const v = orbitalVelocity(definition.m, Mf);
    const phase = phaseOffset(definition) + halfM * carrier.at(Mf / halfM, Math.log(Mf / halfM), v);
    const own = lowerShare ? subtract(sampleValue(sample), lowerShare[i]) : sampleValue(sample);
    const x = Mf / ringdown.frequency;
    const faded = scale(own, smoothStep((1 - x / end) / FADE));
    const { re, im } = divide(faded, multiply(polar(newtonian.at(v), phase), ringdownPole(ringdown, Mf)));
    return { x, eta, weight: 1, values: [re, im] };
  });
}

export function fitEnvelope(data: readonly ModeData[], carrier: CarrierCoefficients): EnvelopeCoefficients {
  const start = Math.max(...data.map(({ samples, setting }) => samples[0].Mf / setting.ringdown.frequency));
  const end = Math.min(
    ...data.map(({ setting: { ringdown } }) => ringdownCutoff(ringdown) / ringdown.frequency),
  );
  const knots = knotsBetween(start, end, KNEE, SPACING);
  const layout = etaLayout(data, ETA_TERMS);
  const points = data
    .flatMap((it) => envelopePoints(it, carrier, end))
    .filter(({ x }) => x >= start && x <= end);
  const [re, im] = fitSplines({ ...layout, knots, endsAtZero: true, stiffness: 1e-3 }, points);
  return { etaRange: layout.etaRange, knots, re, im };
}
