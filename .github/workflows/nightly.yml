name: Nightly

on:
  schedule:
    - cron: "17 1 * * *"
  workflow_dispatch:
    inputs:
      time:
        description: How long each shard runs. GitHub ends a job on its own runners after 6 hours.
        default: 2h

permissions:
  contents: read

concurrency: nightly

env:
  RUSTUP_TOOLCHAIN: "1.95"

jobs:
  # All of .ci/run on a seed that no test has seen. To repeat a failure, set LEDPROOF_SEED to this run's number.
  fresh-seed:
    uses: ./.github/workflows/push.yml
    with:
      seed: ${{ format('{0}', github.run_number) }}

  long-checks:
    uses: ./.github/workflows/push.yml
    with:
      seed: ${{ format('{0}', github.run_number) }}
      script: .ci/nightly

  campaign:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      # A cache cannot be changed, so each run saves a new one and the next restores the latest.
      - id: corpus
        uses: actions/cache/restore@v5
        with:
          path: ledproof-cases
          key: campaign-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: campaign-${{ matrix.shard }}-
      - run: .ci/campaign run "$SHARD" "$TIME"
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
          TIME: ${{ inputs.time || '2h' }}
      - if: always()
        uses: actions/cache/save@v5
        with:
          path: ledproof-cases
          key: ${{ steps.corpus.outputs.cache-primary-key }}
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: report-${{ matrix.shard }}
          path: target/campaign
          overwrite: true
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: cases-${{ matrix.shard }}
          path: |
            ledproof-cases
            !ledproof-cases/*/corpus
          if-no-files-found: ignore
          overwrite: true

  merge:
    needs: campaign
    if: ${{ !cancelled() }}
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - uses: actions/download-artifact@v7
        with:
          pattern: report-*
          path: target/campaign
          merge-multiple: true
      - run: .ci/campaign merge
      - if: always()
        uses: actions/upload-artifact@v6
        with:
          name: merged
          path: target/campaign/merged.*
          overwrite: true

  fuzz:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - id: corpus
        uses: actions/cache/restore@v5
        with:
          path: fuzz/corpus
          key: fuzz-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: fuzz-
      - run: .ci/fuzz 300
      - if: always()
        uses: actions/cache/save@v5
        with:
          path: fuzz/corpus
          key: ${{ steps.corpus.outputs.cache-primary-key }}
      - if: failure()
        uses: actions/upload-artifact@v6
        with:
          name: fuzz-finds
          path: |
            ledproof-cases
            fuzz/artifacts
          overwrite: true
