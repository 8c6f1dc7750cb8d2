import { bundledManifest, bundledNames } from '../../host/definitions.js';
import { print, STATUS } from '../../host/report.js';
import type { Arguments } from '../options/index.js';

export function execute({ json }: Arguments): number {
  const languages = bundledNames()
    .map(bundledManifest)
    .map(({ name, extensions, description, variants }) => ({
      name,
      extensions,
      description,
      semantics: [...variants.keys()],
    }));
  if (json) print(`${JSON.stringify({ languages }, null, 2)}\n`);
  else {
    for (const { name, extensions, description } of languages) {
      print(`${name.padEnd(15)} ${extensions.join(' ').padEnd(10)} ${description}\n`);
    }
  }
  return STATUS.success;
}
