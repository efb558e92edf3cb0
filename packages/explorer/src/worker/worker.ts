import { expose } from 'comlink';
import type { Settings } from '../settings.js';
import { csvOf } from './csv.js';
import { curvesOf } from './curves.js';
import { numbersOf } from './numbers.js';
import { outcomeOf } from './outcome.js';
import { createSession, type Scene } from './session.js';
import { soundOf } from './sound.js';

const session = createSession();

const withScene = <T>(settings: Settings, compute: (scene: Scene) => T) =>
  outcomeOf(async () => compute(await session.scene(settings)));

const computations = {
  catalogue: (preset: string) => session.catalogue(preset),
  curves: (settings: Settings) => withScene(settings, curvesOf),
  numbers: (settings: Settings) => withScene(settings, numbersOf),
  csv: (settings: Settings) => withScene(settings, csvOf),
  sound: (settings: Settings, shift: number) => withScene(settings, (scene) => soundOf(scene, shift)),
};

export type Computations = typeof computations;

expose(computations);
