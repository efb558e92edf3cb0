import type { Model } from '@modemix/waveform';
import { createModel } from '../create-model.js';
import type { PresetName } from '../presets.js';
import { loadPlugins } from './load-plugins.js';
import type { ModelOptions } from './options/model.js';

/** The model that a command's options describe. Paths of plugins are relative to `directory`. */
export async function loadModel(options: ModelOptions, directory?: string): Promise<Model> {
  const { preset, modes, plugin = [], extrapolate } = options;
  const plugins = await loadPlugins(plugin, directory);
  return createModel({ preset: preset as PresetName | undefined, modes, plugins, extrapolate });
}

/** What a file must record for the model to be made again. */
export function modelMetadata(model: Model, { preset, plugin = [], extrapolate = false }: ModelOptions) {
  return { preset, modes: model.modeLabels, plugins: plugin, extrapolate };
}
