import { atMost, byInclination, highest, massRatioOf } from '../report.js';

const masses = [20, 30, 50, 75, 100, 150, 200, 250, 300];

/** The extended preset against all seven modes of SEOBNRv5HM. */
export default async function measure({ verification, model, scan }) {
  const extended = model('extended');
  const cases = (await verification()).map((signal) => ({
    signal,
    results: scan(extended, signal, { masses }),
  }));
  const { worst } = highest(
    cases.flatMap((it) => it.results),
    'worst',
  );
  return {
    tables: {
      extended: cases.map(({ signal, results }) => ({
        q: massRatioOf(signal),
        ...byInclination(results, 'worst'),
      })),
    },
    targets: [atMost('extended, worst mismatch', worst, 2e-4)],
  };
}
