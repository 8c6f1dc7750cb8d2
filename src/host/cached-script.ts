import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { Script } from 'node:vm';

/** Every script loaded in this process, whichever bundle's copy of this module loaded it. */
const loaded = ((globalThis as { hlsScripts?: Map<string, Script> }).hlsScripts ??= new Map());

/** The value of a built file. V8 takes its compiled code from a cache beside it, if that suits this Node. */
export function evaluateFile(path: string): unknown {
  let script = loaded.get(path);
  if (!script) {
    const cachedData = existsSync(`${path}.cache`) ? readFileSync(`${path}.cache`) : undefined;
    // The cache keeps the name, and must not tell where the package was built. A slice would keep the whole path.
    const filename = ['hls', basename(path)].join(':');
    loaded.set(path, (script = new Script(readFileSync(path, 'utf8'), { filename, cachedData })));
  }
  return script.runInThisContext();
}

/** For the build: saves the code that has been compiled so far. */
export function writeCodeCaches(): void {
  for (const [path, script] of loaded) writeFileSync(`${path}.cache`, script.createCachedData());
}
