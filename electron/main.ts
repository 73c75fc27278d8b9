import { startDesktop } from './desktop.ts';

// Not awaited: Electron becomes ready only after this module has finished loading.
void startDesktop(process.argv);
