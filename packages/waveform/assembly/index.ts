// The vector kernel, in AssemblyScript. src/kernel/instance.ts describes these exports to TypeScript.

export { fillBlock, reset } from './block';
export { AMPLITUDE, BLOCK, CUBE_ROOT, LOG, MF, PHASE, QUADRATURE, SUM_STRIDE, SUMS } from './buffers';
export { fitSamples, prependStretch, proposeNodes, setTerm } from './fit';
export { spreadLoudness } from './loudness';
export { MAX_TERMS } from './panel';
export { addSamples, areSumsFinite, clearSums, computePowers, prepareSamples } from './samples';
