name: Push

on:
  push:
  pull_request:
  workflow_call:
    inputs:
      seed:
        description: Replaces the seed of the tests.
        type: string
        required: true

permissions:
  contents: read

concurrency:
  group: push-${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs its tools as root, from Debian's packages.
    container: rust:1.95
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v6
        with:
          # The released commits are tested against.
          fetch-depth: 0
      # The workspace belongs to the runner's user, and git refuses a repository that is someone else's.
      - run: chown -R "$(id -u):$(id -g)" "$GITHUB_WORKSPACE"
      - run: rustup component add clippy rustfmt
      - run: bash .ci/run
        env:
          LEDPROOF_SEED: ${{ inputs.seed }}
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: cases
          path: |
            ledproof-cases
            fuzz/artifacts
          if-no-files-found: ignore
