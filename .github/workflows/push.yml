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
      script:
        description: The script to run, in place of .ci/run.
        type: string

permissions:
  contents: read

concurrency:
  group: push-${{ github.workflow }}-${{ github.ref }}-${{ inputs.script }}
  cancel-in-progress: true

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs its tools as root, from Debian's packages.
    container: rust:1.95
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v6
        with:
          # The released commits are tested against.
          fetch-depth: 0
      # The workspace belongs to the runner's user, and git refuses a repository that is someone else's.
      - run: chown -R "$(id -u):$(id -g)" "$GITHUB_WORKSPACE"
      - run: rustup component add clippy rustfmt
      - run: bash "$SCRIPT"
        env:
          SCRIPT: ${{ inputs.script || '.ci/run' }}
          LEDPROOF_SEED: ${{ inputs.seed }}
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: cases${{ inputs.script && '-nightly' }}
          path: |
            ledproof-cases
            fuzz/artifacts
          if-no-files-found: ignore
