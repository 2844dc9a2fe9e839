# Builds and tests the addon on each platform, packs them all together, and on request publishes.
# docs/internals/releasing.md has the steps that come before.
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
          - { platform: linux-x64, runner: ubuntu-24.04, libc: glibc }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm, libc: glibc }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: win32-x64, runner: windows-2025 }
    name: addon (${{ matrix.platform }})
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with: { node-version: 24, package-manager-cache: false }
      - name: Build the addon and load it
        run: npm start -- eval --backend native 1+1 || { cat .toolchain/addon.log; exit 1; }
      - if: matrix.libc == 'glibc'
        uses: mamba-org/setup-micromamba@v3
        with: { init-shell: none }
      - name: Replace it with one that needs no more than glibc 2.28
        if: matrix.libc == 'glibc'
        run: npm run portable
      - name: Hold it to the same bits as JavaScript
        run: npm test -- packages/formula77
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.platform }}
          path: native/prebuilds/${{ matrix.platform }}/formula77.node*
          if-no-files-found: error

  musl:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64-musl, runner: ubuntu-24.04 }
          - { platform: linux-arm64-musl, runner: ubuntu-24.04-arm }
    name: addon (${{ matrix.platform }})
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
      # The job itself is not in the container, since actions cannot run in Alpine on arm64.
      - name: Build the addon in Alpine, and hold it to the same bits as JavaScript
        run: |
          docker run --rm --volume "$PWD:/checkout" --workdir /checkout node:24-alpine sh -ec '
            apk add --no-cache g++ make python3
            export LDFLAGS="-static-libstdc++ -static-libgcc -Wl,--exclude-libs,ALL"
            npm start -- eval --backend native 1+1 || { cat .toolchain/addon.log; exit 1; }
            npm test -- packages/formula77'
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.platform }}
          path: native/prebuilds/${{ matrix.platform }}/formula77.node*
          if-no-files-found: error

  package:
    needs: [addon, musl]
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    permissions:
      contents: write # for the tags and the GitHub release
      id-token: write # for npm's trusted publishing, which needs npm 11.5.1 or later
    steps:
      - uses: actions/checkout@v7
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v7
        with: { node-version: 24, package-manager-cache: false }
      # This comes before the build, which a changed manifest would start again.
      - name: Name this repository in each manifest, as provenance requires
        run: |
          for folder in packages/* native; do
            (cd "$folder" && npm pkg set repository.type=git "repository.directory=$folder" \
              "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git")
          done
      - run: npm run build
      - name: Replace this runner's addon with those that were tested
        uses: actions/download-artifact@v8
        with: { path: native/prebuilds, pattern: "{linux,darwin,win32}-*" }
      - run: npm run test:released
      - run: npm run test:install
      - run: npm run pack -- --release
      - uses: actions/upload-artifact@v7
        with: { name: tarballs, path: tarballs }

      - name: Publish each package whose version is new, and tag it
        if: inputs.publish
        run: |
          node tools/dist/release/publish.js
          git config user.name "$GITHUB_ACTOR"
          git config user.email "$GITHUB_ACTOR@users.noreply.github.com"
          npm run changeset -- tag
          git push --tags
      - name: Attach the self-contained tarball to a release
        if: inputs.publish
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tag="formula77@$(node --print "require('./packages/formula77/package.json').version")"
          gh release view "$tag" >/dev/null 2>&1 || gh release create "$tag" tarballs/*.tgz --generate-notes
