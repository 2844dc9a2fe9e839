name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-24.04
    container: node:24-bookworm
    timeout-minutes: 30
    steps:
      # The last release's tests are read from the history.
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: mamba-org/setup-micromamba@v3
        with: { init-shell: none }
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: bash .ci/run
