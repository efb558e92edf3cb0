export interface Series {
  /** Its entry in the legend; without one it has none. */
  readonly label?: string;
  /** A line breaks at a value that its axis cannot show: NaN, infinity, or on a log axis zero or less. */
  readonly x: ArrayLike<number>;
  readonly y: ArrayLike<number>;
  /** 'solid' unless given. */
  readonly style?: 'solid' | 'dashed' | 'dotted' | 'points' | 'line-points';
  /** An index into `PALETTE`. Unless given: the colour that its label had in an earlier panel, or the next one. */
  readonly color?: number | 'black' | 'grey';
  /** Of the line, in pixels. */
  readonly width?: number;
}

export interface Axis {
  readonly label: string;
  readonly unit?: string;
  /** 'linear' unless given. */
  readonly scale?: 'linear' | 'log';
  /** Unless given, that of the data and the rules in view. */
  readonly range?: readonly [number, number];
}

/** A reference line across a panel: vertical at `x`, or horizontal at `y`. */
export type Rule = ({ readonly x: number } | { readonly y: number }) & { readonly label?: string };

export interface Panel {
  readonly title?: string;
  readonly x: Axis;
  readonly y: Axis;
  /** Later ones are drawn on top. */
  readonly series: readonly Series[];
  readonly rules?: readonly Rule[];
}

export interface Figure {
  readonly title?: string;
  /** Laid out row by row. If all have the same legend, it is drawn once. */
  readonly panels: readonly Panel[];
  /** 1 unless given. */
  readonly columns?: number;
  /** Of the whole figure, in pixels: 720 unless given, or 400 a column. */
  readonly width?: number;
  /** In pixels, with the axes and without title and legend: 280 unless given. */
  readonly panelHeight?: number;
}
