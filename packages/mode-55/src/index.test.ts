import { createContainer } from '@modemix/core';
import { modeContract } from '@modemix/core/contract';
import { builtPreset } from '@modemix/test-support';
import { test } from 'vitest';
import plugin from './index.js';

const container = createContainer(await builtPreset('extended'), [plugin]);

for (const { name, run } of modeContract(container, '55')) test(name, run);
