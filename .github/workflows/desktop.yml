name: Desktop
on:
  push:
    branches: [main]
    tags: ['v*']
  pull_request:
  workflow_dispatch:
permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      # The oldest Node that the README promises.
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm test

  installers:
    strategy:
      fail-fast: false
      matrix:
        include:
          - os: windows-latest
            app: release/win-unpacked/Index Workbench.exe
          - os: macos-latest
            app: release/mac-arm64/Index Workbench.app/Contents/MacOS/Index Workbench
          - os: ubuntu-latest
            app: /opt/Index Workbench/index-workbench
            display: xvfb-run --auto-servernum
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - run: npx install-electron
      - run: npm run installers
        env:
          # electron-builder would otherwise leave out even the ad-hoc signature. There is no secret to protect.
          CSC_FOR_PULL_REQUEST: 'true'
      - name: Install the Debian package, which must claim .iwb
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y ./release/*.deb
          grep 'x-index-workbench:\*\.iwb' /usr/share/mime/globs2
      - name: Run Electron, from the build and packed
        run: ${{ matrix.display }} npx playwright test test/e2e/electron.spec.ts
        env:
          IWB_APP: ${{ matrix.app }}
      - uses: actions/upload-artifact@v4
        with:
          name: installers-${{ runner.os }}
          if-no-files-found: error
          path: |
            release/*.exe
            release/*.dmg
            release/*.deb
            release/*.AppImage
