name: Test and package

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  # The last 3.11 for which python.org publishes an embeddable zip.
  EMBEDDED_PYTHON: "3.11.9"

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - name: Keep the line endings of the examples
        run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"

      - name: Test and lint
        if: runner.os == 'Linux'
        run: bash .ci/run
      - name: Test
        if: runner.os != 'Linux'
        run: python installer/bootstrap.py test

      - name: Package for Linux
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install -y libx11-xcb1 libxkbcommon-x11-0 \
            libxcb-{cursor0,icccm4,image0,keysyms1,randr0,render-util0,shape0,sync1,xfixes0,xkb1}
          python installer/bootstrap.py package
          sudo apt-get install -y ./dist/*.deb
          fiabstudio fit resources/examples/compressor-log.xlsx --pdf report.pdf
          test -s report.pdf

      - name: Package for macOS
        if: runner.os == 'macOS'
        run: |
          python installer/bootstrap.py package
          "build/frozen/Fiab Studio.app/Contents/MacOS/fiabstudio" \
            fit resources/examples/compressor-log.xlsx --pdf report.pdf
          test -s report.pdf

      - name: Package for Windows
        if: runner.os == 'Windows'
        run: |
          choco install --yes --no-progress nsis
          command -v windres || choco install --yes --no-progress mingw
          curl --fail --location --output embeddable.zip \
            "https://www.python.org/ftp/python/$EMBEDDED_PYTHON/python-$EMBEDDED_PYTHON-embed-amd64.zip"
          python installer/bootstrap.py package --windows embeddable.zip
      - name: Install, run and uninstall on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:LOCALAPPDATA\Programs\Fiab Studio"
          $setup = Start-Process (Get-Item dist\*-setup.exe).FullName /S -Wait -PassThru
          if ($setup.ExitCode) { throw "The installer gave $($setup.ExitCode)." }
          $env:Path += ";" + [Environment]::GetEnvironmentVariable("Path", "User")
          fiabstudio fit resources\examples\compressor-log.xlsx --pdf report.pdf
          if ($LASTEXITCODE -or -not (Test-Path report.pdf)) { throw "No report was written." }
          Start-Process "$folder\Uninstall Fiab Studio.exe" /S -Wait
          if (Test-Path $folder) { throw "Uninstalling left $folder." }

      - uses: actions/upload-artifact@v4
        with:
          name: fiabstudio-${{ runner.os }}
          path: dist/
          if-no-files-found: error
