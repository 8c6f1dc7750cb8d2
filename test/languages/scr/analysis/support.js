import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Outline } from '../../../../src/languages/scr/analysis/outline.js';
import { verificationJson } from '../../../../src/languages/scr/analysis/report.js';
import { verify } from '../../../../src/languages/scr/analysis/verify.js';
import { ROOT, SHARED } from '../../../support/cli.js';
import { prepared } from '../support.js';

export const example = (name) => readFileSync(join(ROOT, 'programs/scr', name), 'utf8');
export const sharedCase = (name) => readFileSync(join(SHARED, 'cases/scr', name), 'utf8');

export const outlineOf = async (text) => new Outline(await prepared(text));

export function exploration({ set = {}, ...bounds } = {}) {
  const settings = new Map(Object.entries(set));
  return { maxStates: 1_000_000, maxDepth: 8, engine: 'native', show() {}, settings, ...bounds };
}

/** What `hls check` adds to the static checks. */
export async function findings(text) {
  const program = await prepared(text);
  return (await program.driver.analyse(program, { engine: 'native' })).diagnostics;
}

/** What `hls verify --json` prints. */
export async function verdicts(text, options) {
  const outline = await outlineOf(text);
  return JSON.parse(JSON.stringify(verificationJson(outline, await verify(outline, exploration(options)))));
}
