/**
 * The numerical-relativity runs that the models are validated on, as paths in the reference data. Each is joined
 * to its SEOBNRv5HM inspiral over the window, in M, that IMRPhenomXHM's reference mismatches were measured with.
 */
export const validationRuns = [
  {
    name: 'SXS_BBH_2325',
    massRatio: 1,
    file: 'SXS_BBH_2325',
    inspiral: 'fit/SEOBNRv5HM_q01.00.h5',
    start: -8500,
    end: -6000,
  },
  {
    name: 'GT_q2',
    massRatio: 2,
    file: 'GT_q2',
    inspiral: 'verify/SEOBNRv5HM_q02.00.h5',
    start: -1158,
    end: -558,
  },
  {
    name: 'GT_q4',
    massRatio: 4,
    file: 'GT_q4.h5',
    inspiral: 'fit/SEOBNRv5HM_q04.00.h5',
    start: -1634,
    end: -1034,
  },
  {
    name: 'BHaH_q6',
    massRatio: 6,
    file: 'BHaH_q6.h5',
    inspiral: 'verify/SEOBNRv5HM_q06.00.h5',
    start: -430,
    end: -150,
  },
].map(({ file, inspiral, start, end, ...run }) => ({
  ...run,
  path: `nr/validate/${file}`,
  inspiral: `eob/${inspiral}`,
  window: { start, end },
}));
