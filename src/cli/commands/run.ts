import { hostEnvironment } from '../../host/environment.js';
import { readSource } from '../../host/files.js';
import { optimiseAsUsual } from '../../host/jit.js';
import { readAsset } from '../../host/package.js';
import { supervise } from '../../host/supervise.js';
import { isRecursive } from '../../ir/recursion.js';
import { compiledExecutor, instantiateJs } from '../../runtime/compiled.js';
import { compile } from '../compilation.js';
import { type Arguments, runOptions } from '../options.js';
import { operandsOf, prepareProgram } from '../program.js';

async function runListing(file: string, args: Arguments): Promise<number> {
  const { loadListing } = await import('../../pipeline/listing.js');
  const environment = hostEnvironment();
  const { listing, driver, machine } = await loadListing(readSource(file), environment.streams, args.maxSteps);
  const options = runOptions(args, driver, 'this listing');
  return supervise({ file: listing.file, text: '' }, environment, () =>
    driver.run(listing.signature, machine, options, environment),
  );
}

export async function execute(args: Arguments): Promise<number> {
  const { language, file } = operandsOf(args);
  if (language === 'asm' || (language === undefined && /\.asm$/i.test(file))) return runListing(file, args);
  const program = await prepareProgram(args);
  const { driver, signature, definition, source } = program;
  const options = runOptions(args, driver, definition.manifest.name);
  const { compilation, code } = compile(program, (compilation) => ({
    compilation,
    code:
      args.engine === 'native' && compilation.obstacle === undefined
        ? compilation.javascript({ maxSteps: args.maxSteps, runsAlone: true })
        : undefined,
  }));
  optimiseAsUsual();
  if (code !== undefined && isRecursive(compilation.optimised().module)) {
    const [{ runOnDeepStack }, { runtimeText }] = await Promise.all([
      import('../../host/deep-stack.js'),
      import('../../pipeline/targets.js'),
    ]);
    const runtime = `function (require) {\n${runtimeText(definition.manifest.driver, true, readAsset)}\n}`;
    return runOnDeepStack(runtime, `function (runtime, helpers) {\n${code}\n}`, { source, signature, options });
  }
  const environment = hostEnvironment();
  const executor =
    code === undefined
      ? await compilation.onEngine(args.engine, environment.streams, { maxSteps: args.maxSteps })
      : compiledExecutor(instantiateJs(code), environment.streams);
  return supervise(source, environment, () => driver.run(signature, executor, options, environment));
}
