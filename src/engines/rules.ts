import type { Program } from '../horn/clause.js';
import { listTerminals, type Terminals } from '../horn/dcg.js';
import type { Engine, EngineName, EngineOptions } from './engine.js';
import { compileProgram } from './native/compile.js';
import { type Linker, NativeEngine } from './native/engine.js';

export type Starter = (rules: Rules, options?: EngineOptions) => Engine;

/** A program that either engine can run. */
export class Rules {
  constructor(
    readonly program: Program,
    private readonly terminals: Terminals = listTerminals,
    private linker?: Linker,
  ) {}

  native(options?: EngineOptions): Engine {
    this.linker ??= new Function('m', 'link', 'support', compileProgram(this.program)) as Linker;
    return new NativeEngine(this.linker, this.terminals, options);
  }

  async start(engine: EngineName, options?: EngineOptions): Promise<Engine> {
    return (await Rules.starter(engine))(this, options);
  }

  /** Tau Prolog is loaded only if it is asked for. */
  static async starter(engine: EngineName): Promise<Starter> {
    if (engine === 'native') return (rules, options) => rules.native(options);
    const { TauEngine } = await import('./tau/engine.js');
    return ({ program, terminals }, options) => new TauEngine(program, terminals, options);
  }
}
