// `node iwb ARGS` runs the command in a clone. Unlike `npm run iwb -- ARGS`, it reads the same in PowerShell, which drops the `--`.
process.argv.splice(2, 0, 'iwb');
// Only npm sets this for the caller, and an inherited one would move relative paths.
delete process.env.INIT_CWD;
await import('./scripts/run.js');
