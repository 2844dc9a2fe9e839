# Builds and tests the addon on each platform, packs them all together, and on request publishes.
# docs/installing.md has the steps that come before.
name: Release

on:
  workflow_dispatch:
    inputs:
      publish:
        description: Publish to npm, rather than only build and pack
        type: boolean
        default: false

concurrency: release

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  addon:
    strategy:
      fail-fast: false
      matrix:
        include:
          # The container fixes the oldest glibc and libstdc++ that the addon will load with.
          - { platform: linux-x64, runner: ubuntu-24.04, container: "node:20-bookworm" }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, container: "node:20-bookworm" }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: win32-x64, runner: windows-2025 }
    name: addon (${{ matrix.platform }})
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with: { node-version: 22, package-manager-cache: false }
      - name: Build the addon and load it
        run: npm start -- eval --backend native 1+1 || { cat .toolchain/addon.log; exit 1; }
      - name: Hold it to the same bits as JavaScript
        run: npm test -- packages/formula77
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: native/prebuilds/${{ matrix.platform }}/formula77.node*
          if-no-files-found: error

  package:
    needs: addon
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v5
        with: { node-version: 22, package-manager-cache: false }
      - run: npm run build
      - name: Replace this runner's addon with those that were tested
        uses: actions/download-artifact@v5
        with: { path: native/prebuilds, pattern: "{linux,darwin,win32}-*" }
      - run: npm run test:install
      - run: npm run pack
      - uses: actions/upload-artifact@v4
        with: { name: tarballs, path: tarballs }

      - name: Publish each package whose version is new
        if: inputs.publish
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        run: |
          registry=$(npm config get registry)
          npm config set "${registry#https:}:_authToken" "$NPM_TOKEN"
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          PATH="$PWD/.toolchain/node_modules/.bin:$PATH" npm run changeset -- publish
          git push --tags
      - name: Attach the self-contained tarball to a release
        if: inputs.publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tag="formula77@$(node --print "require('./packages/formula77/package.json').version")"
          gh release view "$tag" >/dev/null 2>&1 || gh release create "$tag" tarballs/*.tgz --generate-notes
