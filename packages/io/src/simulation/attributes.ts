import type { Hdf5Reader } from '../hdf5/read.js';
import { largestSpin, type Metadata } from './raw.js';

/** Files round η to about eight digits, which near ¼ would otherwise show as a mass ratio of 1.0004. */
const EQUAL_MASS_ETA = 0.25 - 2e-8;

function massRatioOf(file: Hdf5Reader): number | undefined {
  const [mass1, mass2, eta] = ['mass1', 'mass2', 'eta'].map((name) => file.numberAttribute(name));
  if (mass1 !== undefined && mass2 !== undefined) return mass1 / mass2;
  if (eta === undefined) return file.numberAttribute('mass_ratio');
  if (eta > 0.2501) return NaN;
  return eta >= EQUAL_MASS_ETA ? 1 : (1 - 2 * eta + Math.sqrt(1 - 4 * eta)) / (2 * eta);
}

/** From the root attributes of an HDF5 file, named as in the LVC format (Schmidt et al. 2017). */
export function attributeMetadata(file: Hdf5Reader): Metadata {
  const name = file.attribute('name');
  const spin = (body: number) => ['x', 'y', 'z'].map((axis) => file.numberAttribute(`spin${body}${axis}`));
  return {
    name: typeof name === 'string' ? name : undefined,
    massRatio: massRatioOf(file),
    spin: largestSpin([spin(1), spin(2), [file.numberAttribute('spin_magnitude')]]),
    eccentricity: file.numberAttribute('eccentricity'),
    referenceTime: file.numberAttribute('reference_time'),
  };
}
