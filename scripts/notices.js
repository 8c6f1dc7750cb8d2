// The notices that the licences of other people's code ask for, in whatever the build copies it into.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Each of these asks for no more than its notice. Any other has to be read before its code is copied. */
const PERMISSIVE = ['MIT', 'ISC', 'BSD-2-Clause', 'BSD-3-Clause', '0BSD'];

const PREAMBLE = `hls contains other people's software.

The packages in node_modules are unchanged, and keep their own licences. One of them, @viz-js/viz (MIT, copyright
Michael Daines), holds the object code of Expat (MIT) and of Graphviz, which is under the Eclipse Public License and
comes without warranty. Its lib/provenance.json says where to get the source of both.

Code from the packages below is part of the files in dist.`;

/** The folders of the packages from which esbuild took code, by its metafile. */
export function packagesIn({ outputs }) {
  return Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  if (!PERMISSIVE.includes(license)) throw new Error(`${name} is bundled, and its licence is ${license}`);
  if (!file) throw new Error(`${name} is bundled, and has no licence file`);
  const text = readFileSync(join(folder, file), 'utf8').replaceAll('\r', '').trim();
  return `${name} ${version} (${license})\n\n${text}`;
}

const noticesOf = (root, packages) => [...new Set(packages.map((folder) => noticeOf(join(root, folder))))].sort();

export function noticesFile(root, packages) {
  return `${[PREAMBLE, ...noticesOf(root, packages)].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

/** Comments of the kind that minifiers keep. */
export function noticeComments(root, packages) {
  return noticesOf(root, packages)
    .map((notice) => `/*! This file contains code from ${notice.replaceAll('*/', '* /')}\n*/\n`)
    .join('');
}
