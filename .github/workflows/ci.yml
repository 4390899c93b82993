name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # The lints change with each release of Rust.
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  # Everything, with the ARM, Windows and web builds under qemu, Wine and Chromium.
  linux:
    runs-on: ubuntu-latest
    container: rust:1.95-bookworm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal -c clippy,rustfmt
      - run: .ci/run

  native:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal -c clippy
      - run: cargo clippy --locked --all-targets -- -D warnings
      - run: cargo test --locked
      - name: Open the window
        if: runner.os != 'Linux'
        run: target/debug/rasterlab run --frames 30
      - name: Draw each demo and example
        run: |
          mkdir frames
          for scene in $(target/debug/rasterlab list | awk 'NR > 1 { if (!NF) exit; print $1 }') examples/scenes/*.s*; do
            target/debug/rasterlab render "$scene" --frame 77 -o "frames/$(basename "$scene").ppm"
          done
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: frames

  same-frames:
    needs: native
    runs-on: ubuntu-latest
    steps:
      - uses: actions/download-artifact@v4
      - run: diff -r ubuntu-latest windows-latest
      - run: diff -r ubuntu-latest macos-latest
