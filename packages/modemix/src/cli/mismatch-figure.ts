import type { Faithfulness } from '@modemix/calibration';
import type { Figure, Series } from '@modemix/plot';

/** Against total mass with a colour for each inclination, or against inclination if there is only one mass. */
export function mismatchFigure(title: string, results: readonly Faithfulness[]): Figure {
  const byMass = new Set(results.map((it) => it.totalMass)).size > 1;
  const [along, across] = byMass
    ? (['totalMass', 'inclination'] as const)
    : (['inclination', 'totalMass'] as const);
  const series = [...new Set(results.map((it) => it[across]))].flatMap((value, color): Series[] => {
    const rows = results.filter((it) => it[across] === value).sort((a, b) => a[along] - b[along]);
    const name = byMass ? `ι = ${+value.toPrecision(3)}` : `${value} M☉`;
    const x = rows.map((it) => it[along]);
    return [
      { label: `${name}, mean`, x, y: rows.map((it) => it.mean), color, style: 'line-points' },
      {
        label: `${name}, worst`,
        x,
        y: rows.map((it) => it.worst),
        color,
        style: rows.length > 1 ? 'dashed' : 'points',
      },
    ];
  });

  const narrowed = results.filter(({ band }) => band.narrowed).map((it) => it.totalMass);
  const [lightest, heaviest] = [Math.min(...narrowed), Math.max(...narrowed)];
  const masses = lightest === heaviest ? `${lightest}` : `${lightest} to ${heaviest}`;
  const panel = {
    title: `Template modes ${results[0].templateModes.join(' ')}${narrowed.length > 0 ? `; band narrowed at ${masses} M☉` : ''}`,
    x: byMass ? { label: 'Total mass', unit: 'M☉' } : { label: 'Inclination', unit: 'rad' },
    y: { label: 'Mismatch', scale: 'log' },
    series,
  } as const;
  return { title, panels: [panel], panelHeight: 360 };
}
