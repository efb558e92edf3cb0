import { join } from 'node:path';
import { shell } from '../shell.js';
import { tutorialSteps } from '../tutorial.js';
import { checkInstalled } from './main-job.js';
import { emptyProject, environmentWithoutPnpm, NPM_INSTALL, scratchClone } from './scratch.js';

export async function checkGitInstall(scratch) {
  const clone = await scratchClone(join(scratch, 'clone'));
  const project = emptyProject(join(scratch, 'project'));
  const env = environmentWithoutPnpm(join(scratch, 'bin'));
  await shell(project, 'command -v pnpm', { env, status: 1 });
  await shell(project, `${NPM_INSTALL} "git+file://$1"; rm -rf "$1"`, { words: [clone], env });

  await checkInstalled(project, env);
  const adapt = (code) => code.replaceAll("'@modemix/", "'modemix/");
  for (const step of Object.values(tutorialSteps(project, { env, adapt }))) await step();
  const optIn = `
    import { createModel } from 'modemix';
    import mode42 from 'modemix/mode-42';
    createModel({ plugins: [mode42], modes: '42' });`;
  await shell(project, 'node --input-type module --eval "$1"', { words: [optIn], env });
}
