import { writeFileSync } from 'node:fs';

/** A rough remnant fit. With PAUSE_MARK set, it creates that file at mass ratio 8 and waits to be cancelled. */
function remnant({ massRatio, eta }) {
  if (process.env.PAUSE_MARK && Math.abs(massRatio - 8) < 1e-3) {
    writeFileSync(process.env.PAUSE_MARK, '');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  }
  return { mass: 1 - 0.2 * eta, spin: 2.75 * eta };
}

export default {
  name: 'pausing-remnant',
  register(registry) {
    registry.register(Symbol.for('modemix.remnant'), { useFactory: () => ({ name: 'rough', remnant }) });
  },
};
