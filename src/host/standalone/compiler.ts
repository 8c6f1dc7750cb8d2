import { parseArgs } from 'node:util';
import { programCode } from '../../definition/code.js';
import { type DefinitionImage, fromImage } from '../../definition/image.js';
import type { Manifest } from '../../definition/manifest.js';
import { loadDriver, programText } from '../../languages/drivers.js';
import { checkProgram } from '../../pipeline/check.js';
import { Compilation } from '../../pipeline/compilation.js';
import { prepare } from '../../pipeline/prepare.js';
import { compiledText, TARGETS } from '../../pipeline/targets.js';
import { UsageError } from '../../source/diagnostic.js';
import { type Extension, runningExtension } from '../../specialiser/generated.js';
import { readSource } from '../files.js';
import { guardMemory } from '../memory-guard.js';
import { readAlways } from '../reading.js';
import { print, printDiagnostics, reportFailure, STATUS } from '../report.js';
import { holdSignals } from '../signals.js';
import { hostWorkspace } from '../workspace.js';
import { writeAtomically } from '../writing.js';

interface Compiler {
  manifest: Omit<Manifest, 'variants'>;
  /** The names of the definition's files, in the order of the image's texts. */
  files: string[];
  image: DefinitionImage;
  extension: Extension;
  assets: Record<string, string>;
}

const USAGE = `FILE [--target ${TARGETS.join('|')}] [--encoding NAME] [-o OUT]`;

function readArguments(): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch {
    throw new UsageError(`the arguments are ${USAGE}`);
  }
}

const OPTIONS = {
  target: { type: 'string' },
  encoding: { type: 'string' },
  output: { type: 'string', short: 'o' },
  help: { type: 'boolean', short: 'h' },
} as const;

async function compile({ manifest, files, image, extension, assets }: Compiler): Promise<number> {
  const { values, positionals } = readArguments();
  const target = TARGETS.find((name) => name === values.target);
  if (values.help) print(`Compiles ${manifest.name}: ${USAGE}\n`);
  else if (positionals.length !== 1 || target !== values.target) throw new UsageError(`the arguments are ${USAGE}`);
  else {
    const sources = files.map((file, index) => ({ file, text: image.texts[index] }));
    const definition = fromImage(image, { ...manifest, variants: new Map() }, sources)!;
    const workspace = hostWorkspace();
    readAlways({ encoding: values.encoding, onWarnings: printDiagnostics });
    const [file] = positionals;
    const source = programText(
      manifest.driver,
      readSource(
        file,
        file,
        programCode(() => definition),
      ),
      workspace,
    );
    const checked = await checkProgram(definition, source, 'native');
    printDiagnostics(checked.warnings, [source]);
    const program = await prepare(checked, await loadDriver(manifest.driver), { engine: 'native', workspace });
    const compilation = new Compilation(
      program,
      undefined,
      undefined,
      runningExtension(extension, definition.semantics.program),
    );
    const text = compiledText(compilation, target, (name) => assets[name]);
    if (values.output === undefined) print(text);
    else {
      holdSignals();
      writeAtomically(values.output, text);
    }
  }
  return STATUS.success;
}

/** The command line of a compiler that `hls cogen` wrote. */
export function start(compiler: Compiler): void {
  guardMemory();
  void compile(compiler)
    .catch(reportFailure)
    .then((status) => (process.exitCode = status));
}
