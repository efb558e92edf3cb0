import {
  modeLabel,
  ModemixError,
  modeToken,
  type Mode,
  type Plugin,
  type QnmModel,
  type Registry,
  type Resolver,
} from '@modemix/core';
import { parseCoefficientFile } from './coefficients/parse.js';
import { definitionToken, type ModeDefinition } from './definition.js';
import { calibratedMode } from './mode.js';
import { rescaledSpectrum } from './rescaled.js';

export interface CoefficientPluginOptions {
  readonly name: string;
  /** The parsed JSON that `calibrate` wrote. */
  readonly coefficients: unknown;
  /** Serves modes whose ℓ is beyond the registered QNM model. */
  readonly fallbackQnm?: QnmModel;
}

export interface ModePluginOptions extends Omit<CoefficientPluginOptions, 'coefficients'> {
  readonly definition: ModeDefinition;
  /** Until a mode has any, it is the registered 22 mode rescaled at leading order. */
  readonly coefficients?: unknown;
}

function registerMode(
  registry: Registry,
  definition: ModeDefinition,
  useFactory: (resolver: Resolver) => Mode,
) {
  const label = modeLabel(definition);
  registry.register(definitionToken(label), { useFactory: () => definition });
  registry.register(modeToken(label), { useFactory });
}

function rescaledMode(definition: ModeDefinition, resolver: Resolver): Mode {
  const quadrupole = resolver.resolve(modeToken('22'));
  return {
    l: definition.l,
    m: definition.m,
    massRatioRange: quadrupole.massRatioRange,
    forBinary: (binary) => rescaledSpectrum(definition, binary, quadrupole.forBinary(binary)),
  };
}

/** The plugin of a mode package. */
export function modePlugin({ name, definition, coefficients, fallbackQnm }: ModePluginOptions): Plugin {
  function create(resolver: Resolver): Mode {
    if (coefficients === undefined) return rescaledMode(definition, resolver);
    const label = modeLabel(definition);
    const fit = parseCoefficientFile(name, coefficients).modes.find(
      (it) => modeLabel(it.definition) === label,
    );
    if (fit) return calibratedMode({ ...fit, definition }, resolver, fallbackQnm);
    throw new ModemixError('MALFORMED_PLUGIN', `The coefficients of plugin "${name}" lack mode ${label}.`, {
      value: coefficients,
      expected: `a coefficient file with mode ${label}`,
    });
  }
  return {
    name,
    register(registry) {
      registerMode(registry, definition, create);
    },
  };
}

/** A plugin for every mode in a coefficient file. */
export function coefficientPlugin({ name, coefficients, fallbackQnm }: CoefficientPluginOptions): Plugin {
  const { modes } = parseCoefficientFile(name, coefficients);
  return {
    name,
    register(registry) {
      for (const fit of modes) {
        registerMode(registry, fit.definition, (resolver) => calibratedMode(fit, resolver, fallbackQnm));
      }
    },
  };
}
