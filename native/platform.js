/** Names the folder of prebuilds/ that this process can load. It is JavaScript because set-up needs it first. */
import { readFileSync } from 'node:fs';

/** The files that this process has mapped. The C library is one of them. */
function ownMappings() {
  try {
    return process.platform === 'linux' ? readFileSync('/proc/self/maps', 'latin1') : '';
  } catch {
    return '';
  }
}

/** Such as `darwin-arm64`, `linux-x64` or `linux-x64-musl`. */
export function platformName(arch = process.arch, mappings = ownMappings()) {
  return `${process.platform}-${arch}${mappings.includes('/ld-musl-') ? '-musl' : ''}`;
}
