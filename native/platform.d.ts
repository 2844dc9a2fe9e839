export function platformName(arch?: string, mappings?: string): string;
