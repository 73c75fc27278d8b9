// Stands for the `electron` module under plain Node, so that a built shell can start. Its window prints the address that it is given.
const anything = (known = {}) =>
  new Proxy(() => undefined, {
    get: (_target, key) => known[key] ?? (key === 'then' ? undefined : anything()),
    apply: () => anything(),
  });

export const app = anything({ exit: process.exit });
export const dialog = anything({ showErrorBox: console.error, showMessageBox: () => process.exit(1) });
export const screen = anything({ getPrimaryDisplay: () => ({ workArea: { width: 1280, height: 720 } }) });
export const [Menu, nativeTheme, session] = [anything(), anything(), anything()];

export function BrowserWindow({ icon }) {
  process.getBuiltinModule('node:fs').accessSync(icon);
  return anything({ loadURL: async (address) => console.log(address) });
}
