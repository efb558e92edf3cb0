import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';

function describe(usage, { mandatory, argChoices, defaultValue }) {
  const choices = argChoices ? `, one of ${argChoices.join(' ')}` : '';
  const fallback = defaultValue === undefined ? '' : `, by default ${JSON.stringify(defaultValue)}`;
  return `${usage}${mandatory ? ', required' : ''}${choices}${fallback}`;
}

function describeArgument(argument) {
  const name = `${argument.name()}${argument.variadic ? '...' : ''}`;
  return describe(argument.required ? `<${name}>` : `[${name}]`, argument);
}

/** `[title, lines]` for each command of the built package in `folder`: its arguments and flags, without help. */
export async function commandSections(folder) {
  const commands = join(folder, 'dist/cli/commands');
  const names = readdirSync(commands).flatMap((file) => /^(.+)\.js$/.exec(file)?.[1] ?? []);
  const sections = [];
  for (const name of names.sort()) {
    const command = new Command(name);
    (await import(pathToFileURL(join(commands, `${name}.js`)).href)).default(command);
    const flags = command.options.map((option) => describe(option.flags, option)).sort();
    sections.push([`modemix ${name}`, [...command.registeredArguments.map(describeArgument), ...flags]]);
  }
  return sections;
}
