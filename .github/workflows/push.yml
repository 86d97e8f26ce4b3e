name: Push

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: push-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs its tools as root, from Debian's packages.
    container: rust:1.95
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
      - run: rustup component add clippy rustfmt
      - run: bash .ci/run
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: cases
          path: |
            ledproof-cases
            fuzz/artifacts
          if-no-files-found: ignore
