packages:
  - packages/*
  - native
  - tools
lockfileIncludeTarballUrl: false
