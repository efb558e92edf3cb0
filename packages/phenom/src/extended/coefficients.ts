/** Knots from `min` to `max`, evenly spaced in ln x + x/knee: by ratio in the inspiral, by step in the ringdown. */
export interface Knots {
  readonly min: number;
  readonly max: number;
  readonly knee: number;
  readonly intervals: number;
}

/** One row for each of the `intervals` + 3 cubic B-splines, holding its Chebyshev series in √η. */
export type SplineTable = readonly (readonly number[])[];

export interface EtaRange {
  readonly min: number;
  readonly max: number;
}

/** η·(Φ − Φ_4.5PN) against the Mf of the 22 mode. It is the same in every mode of one fit. */
export interface CarrierCoefficients {
  readonly etaRange: EtaRange;
  readonly knots: Knots;
  readonly residual: SplineTable;
}

/** The complex envelope against f/f_ℓm0. */
export interface EnvelopeCoefficients {
  readonly etaRange: EtaRange;
  readonly knots: Knots;
  readonly re: SplineTable;
  readonly im: SplineTable;
}

export interface ExtendedCoefficients {
  readonly carrier: CarrierCoefficients;
  readonly envelope: EnvelopeCoefficients;
}
