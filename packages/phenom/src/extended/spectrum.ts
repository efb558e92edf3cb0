import type { Complex, FrequencyPowers, ModeSamples, ModeSpectrum, QuasinormalMode } from '@modemix/core';
import { complex } from '@modemix/core/math';
import { orbitalVelocity, phaseOffset } from '../definition.js';
import type { Onset } from '../lower-modes.js';
import { NewtonianAmplitude } from '../post-newtonian/amplitude.js';
import type { Setting } from '../setting.js';
import { Carrier } from './carrier.js';
import type { ExtendedCoefficients } from './coefficients.js';
import { earlyEnvelope } from './early-envelope.js';
import { controlPoints, etaBasis, KnotAxis, splineSlope, splineValue } from './spline.js';

const { add, divide, multiply, scale } = complex;

/** Ω/(Ω − f) with Ω = f₀ + iσ: the resonance of the ringdown, scaled to 1 at f = 0. */
export function ringdownPole({ frequency, damping }: QuasinormalMode, Mf: number): Complex {
  return divide({ re: frequency, im: damping }, { re: frequency - Mf, im: damping });
}

/** The mixing sets in over the late inspiral: the spheroidal basis belongs to the remnant. */
export function mixingOnset({ frequency }: QuasinormalMode): Onset {
  return { start: 0.25 * frequency, end: 0.55 * frequency, factor: { re: 1, im: 0 } };
}

/**
 * H_ℓm = A_Newtonian·envelope·pole·exp i[π/4 + c_ℓm + (m/2)·carrier(2f/m)] + the lower modes' share.
 * The envelope is a complex spline, so that a mode can pass close to zero and stay smooth in η.
 */
export class ExtendedSpectrum implements ModeSpectrum {
  readonly joins: readonly number[];
  readonly cutoff: number;

  private readonly carrier: Carrier;
  private readonly newtonian: NewtonianAmplitude;
  private readonly axis: KnotAxis;
  private readonly re: readonly number[];
  private readonly im: readonly number[];
  private readonly bandStart: number;
  private readonly onset: Onset;
  private early: ((v: number) => Complex) | undefined;

  constructor(
    private readonly setting: Setting,
    { carrier, envelope }: ExtendedCoefficients,
  ) {
    const { definition, binary, ringdown, mixing } = setting;
    const basis = etaBasis(envelope.etaRange, envelope.re[0].length, binary.eta);
    this.carrier = new Carrier(carrier, binary.eta);
    this.newtonian = new NewtonianAmplitude(definition, binary);
    this.axis = new KnotAxis(envelope.knots);
    this.re = controlPoints(envelope.re, basis);
    this.im = controlPoints(envelope.im, basis);
    this.bandStart = this.axis.min * ringdown.frequency;
    this.cutoff = this.axis.max * ringdown.frequency;
    this.onset = mixingOnset(ringdown);

    const halfM = definition.m / 2;
    const edges = [this.bandStart, halfM * carrier.knots.min, halfM * carrier.knots.max];
    const joins = edges.filter((f) => f < this.cutoff).sort((a, b) => a - b);
    this.joins = mixing ? mixing.lowerModes.mergeJoins(joins, this.onset.start, this.cutoff) : joins;
  }

  evaluate(Mf: Float64Array, out: ModeSamples, powers?: FrequencyPowers): void {
    const { amplitude, phase, quadrature } = out;
    const { carrier, newtonian, axis, re, im, bandStart } = this;
    const { definition, ringdown, mixing } = this.setting;
    const { frequency, damping } = ringdown;
    const halfM = definition.m / 2;
    const logHalfM = Math.log(halfM);
    const logFrequency = Math.log(frequency);
    const velocityScale = orbitalVelocity(definition.m, 1);
    const offset = phaseOffset(definition);

    for (let i = 0; i < Mf.length; i++) {
      const f = Mf[i];
      const logF = powers ? powers.log[i] : Math.log(f);
      const v = velocityScale * (powers ? powers.cubeRoot[i] : Math.cbrt(f));
      const size = newtonian.at(v);
      phase[i] = offset + halfM * carrier.at(f / halfM, logF - logHalfM, v);
      if (f < bandStart) {
        const envelope = (this.early ??= this.matchEarlyEnvelope())(v);
        amplitude[i] = size * envelope.re;
        quadrature[i] = size * envelope.im;
        continue;
      }
      const position = axis.position(f / frequency, logF - logFrequency);
      const envelopeRe = splineValue(re, position);
      const envelopeIm = splineValue(im, position);
      // size·ringdownPole, written out to keep this loop free of allocations.
      const detuning = frequency - f;
      const norm = size / (detuning * detuning + damping * damping);
      const poleRe = norm * (frequency * detuning + damping * damping);
      const poleIm = -norm * damping * f;
      amplitude[i] = envelopeRe * poleRe - envelopeIm * poleIm;
      quadrature[i] = envelopeRe * poleIm + envelopeIm * poleRe;
    }
    mixing?.lowerModes.addTo(out, Mf, this.onset, powers);
  }

  private matchEarlyEnvelope(): (v: number) => Complex {
    const { setting, axis, re, im, bandStart } = this;
    const pole = ringdownPole(setting.ringdown, bandStart);
    const value = { re: splineValue(re, 0), im: splineValue(im, 0) };
    const slope = scale({ re: splineSlope(re, 0), im: splineSlope(im, 0) }, axis.density(axis.min));
    // d ln(pole)/d ln f = pole − 1, and d ln f = 3 d ln v.
    const logSlope = add(slope, multiply(value, { re: pole.re - 1, im: pole.im }));
    return earlyEnvelope(setting, {
      velocity: orbitalVelocity(setting.definition.m, bandStart),
      value: multiply(value, pole),
      logSlope: scale(multiply(logSlope, pole), 3),
    });
  }
}
