packages:
  - packages/*
  - packages/elementary/translator
  - native
  - tools
lockfileIncludeTarballUrl: false

# Tools that every package uses. They are declared in tools/package.json, because npm installs whatever the
# root declares: for each install from a git URL, and very slowly where pnpm has been first.
publicHoistPattern:
  - "@biomejs/biome"
  - "@changesets/cli"
  - "@types/node"
  - "fast-check"
  - "rolldown"
  - "turbo"
  - "typescript"
  - "vitest"
