import module from 'node:module';

/** Keeps compiled code on disk for the next start. Worker threads learn of its folder only from the environment. */
export function keepCompiledCode(): void {
  const { directory } = module.enableCompileCache();
  if (directory !== undefined) process.env.NODE_COMPILE_CACHE ??= directory;
}
