# NOT YET RUN: this workflow has never run on GitHub, and nothing has run on macOS or Windows.
name: Build

on:
  pull_request:
  push:
    branches: [main]
    tags: ["release-*"]

permissions:
  contents: read

jobs:
  build:
    name: ${{ matrix.platform }}
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 120
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest image gives addons that load on the most systems. GitHub retires it in April 2027.
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2022, packages: fenum sorted-set sorted-set-kv }
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install 1.95 --component clippy,rustfmt && rustup default 1.95
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libssl-dev pkg-config tesseract-ocr tesseract-ocr-deu ffmpeg
      # Ubuntu 22.04's own Redis is older than the 6.2 that the store needs.
      - if: runner.os == 'Linux'
        id: redis
        uses: mamba-org/setup-micromamba@v2
        with:
          environment-name: redis
          create-args: redis-server
      - if: runner.os == 'Linux'
        run: echo "${{ steps.redis.outputs.environment-path }}/bin" >> "$GITHUB_PATH"
      - if: runner.os == 'macOS'
        run: brew install redis tesseract tesseract-lang ffmpeg
      - uses: actions/cache@v4
        with:
          path: |
            ~/.cache/nif
            ~/.cargo/registry
          key: ${{ matrix.platform }}-${{ hashFiles('Cargo.lock', 'packages/*/addon.json') }}
          restore-keys: ${{ matrix.platform }}-
      - if: matrix.platform == 'linux-x64'
        run: npm run lint && npm run docs
      - run: npm test -- ${{ matrix.packages }}
      - run: npm run test:install -- ${{ matrix.packages }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: release/*.tgz
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: release
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" release/*.tgz --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
