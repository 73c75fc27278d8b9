import { EventEmitter } from 'node:events';
import { vi } from 'vitest';

/** The part of Electron that the shell uses, recording what it is asked. */
export function fakeElectron() {
  const windows = [];
  const display = { workArea: { x: 0, y: 0, width: 1366, height: 728 } };

  class BrowserWindow extends EventEmitter {
    address = '';
    webContents = Object.assign(new EventEmitter(), {
      getURL: () => this.address,
      executeJavaScript: vi.fn(),
      setWindowOpenHandler: vi.fn(),
      navigationHistory: { clear: vi.fn(), goBack: vi.fn(), goForward: vi.fn() },
      session: Object.assign(new EventEmitter(), {
        setPermissionCheckHandler: vi.fn(),
        setPermissionRequestHandler: vi.fn(),
      }),
    });
    loadURL = async (address) => void (this.address = address);
    setTitle = (title) => (this.title = title);
    getNormalBounds = () => ({ x: 10, y: 20, width: 1300, height: 800 });
    isMaximized = () => false;
    isMinimized = () => false;
    isDestroyed = () => false;
    setProgressBar = vi.fn();
    maximize = vi.fn();
    focus = vi.fn();
    reload = vi.fn();

    constructor(options) {
      super();
      this.options = options;
      windows.push(this);
    }
  }

  return {
    windows,
    BrowserWindow,
    app: Object.assign(new EventEmitter(), {
      requestSingleInstanceLock: vi.fn(() => true),
      whenReady: async () => undefined,
      getPath: () => 'documents',
      setName: vi.fn(),
      setPath: vi.fn(),
      setAppUserModelId: vi.fn(),
      setAboutPanelOptions: vi.fn(),
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    dialog: { showMessageBox: vi.fn(), showMessageBoxSync: vi.fn(), showOpenDialog: vi.fn(), showSaveDialog: vi.fn() },
    Menu: {
      buildFromTemplate: vi.fn((template) => Object.assign(template, { popup: vi.fn() })),
      setApplicationMenu: vi.fn(),
    },
    nativeTheme: { shouldUseDarkColors: false },
    screen: { getAllDisplays: () => [display], getPrimaryDisplay: () => display },
    session: { defaultSession: { cookies: { flushStore: vi.fn() } } },
  };
}
