import { hasSharedData } from '@modemix/test-support';
import { expect, it } from 'vitest';
import { createContext } from './context.js';
import measure from './sections/mode-42.js';

it.skipIf(!hasSharedData)('the 42 mode follows SXS:BBH:2325 and SXS:BBH:1107, on either preset', async () => {
  const { targets } = await measure(await createContext([]));
  expect(targets).toHaveLength(4);
  expect(targets.filter(({ met }) => !met)).toEqual([]);
});
