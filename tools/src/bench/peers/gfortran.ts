/**
 * The workload's source in a DO loop, compiled by gfortran and loaded into this process as an addon, so that
 * it runs on the very arrays that we do: the same addresses, alignment, pages and cache.
 */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fortranTypes, gfortran, gfortranVersion, inScratchFolder } from '../../gfortran/compiler.js';
import type { Entrant } from '../heat.js';
import { contender, Unavailable } from '../race.js';
import type { Column, ColumnType, Workload } from '../workload.js';

export const gfortranFlags = {
  O2: '-O2',
  O3: '-O3 -march=native -mprefer-vector-width=512 -ffp-contract=off',
  avx2: '-O3 -march=native -mno-avx512f -mprefer-vector-width=256 -ffp-contract=off',
};

/** `functions` is fixed-form text that the source calls. It becomes internal, so gfortran may inline it. */
export function gfortranLoop(flags: string, functions = ''): Entrant {
  return (workload, data) => {
    if (!gfortranVersion()) throw new Unavailable('gfortran is absent.');
    const columns = [data.out, ...Object.values(data.inputs)];
    const usable = process.arch === 'x64' ? flags : flags.replace(/ -mprefer\S+/, '');
    const run = inScratchFolder((folder) => {
      writeFileSync(join(folder, 'loop.f'), loopSource(workload, functions));
      writeFileSync(join(folder, 'addon.c'), addonSource(columns.length));
      gfortran(folder, [...usable.split(' '), '-ffixed-line-length-none', '-fPIC', '-c', 'loop.f']);
      const lateBinding = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
      gfortran(folder, ['-shared', '-fPIC', ...lateBinding, 'addon.c', 'loop.o', '-o', 'loop.node']);
      const addon = { exports: {} };
      process.dlopen(addon, join(folder, 'loop.node'));
      return addon.exports as (rows: number, ...columns: Column[]) => void;
    });
    return contender(data, () => run(data.rows, ...columns));
  };
}

function loopSource({ source, type, inputs }: Workload, functions: string): string {
  const declare = (of: ColumnType) => (of === 'logical' ? 'LOGICAL*1' : fortranTypes[of]);
  const names = Object.keys(inputs);
  const statements = [
    `SUBROUTINE LOOP(${['N_', 'OUT_', ...names.map((name) => `${name}_IN`)].join(', ')})`,
    `${declare(type)} OUT_(N_)`,
    ...names.map((name) => `${declare(inputs[name][0])} ${name}, ${name}_IN(N_)`),
    'DO I_ = 1, N_',
    ...names.map((name) => `${name} = ${name}_IN(I_)`),
    `OUT_(I_) = ${source.replaceAll('\n', ' ')}`,
    'END DO',
    'CONTAINS',
  ];
  return `${statements.map((statement) => `      ${statement}\n`).join('')}${functions}\n      END\n`;
}

/** Node-API is a stable binary interface, so its four functions are declared here and no header is needed. */
function addonSource(columns: number): string {
  const each = (text: (at: number) => string) =>
    Array.from({ length: columns }, (_, at) => text(at)).join(', ');
  return `
#include <stddef.h>
int napi_create_function(void *env, const char *name, size_t length, void *(*call)(void *, void *), void *data, void **result);
int napi_get_cb_info(void *env, void *info, size_t *count, void **args, void **self, void **data);
int napi_get_value_int32(void *env, void *value, int *result);
int napi_get_typedarray_info(void *env, void *array, int *type, size_t *length, void **data, void **buffer, size_t *offset);
void loop_(int *rows, ${each(() => 'void *')});

static void *run(void *env, void *info) {
  size_t count = ${columns} + 1;
  void *args[${columns} + 1], *columns[${columns}];
  int rows;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  napi_get_value_int32(env, args[0], &rows);
  for (int at = 0; at < ${columns}; at++) napi_get_typedarray_info(env, args[at + 1], NULL, NULL, &columns[at], NULL, NULL);
  loop_(&rows, ${each((at) => `columns[${at}]`)});
  return NULL;
}

void *napi_register_module_v1(void *env, void *exports) {
  napi_create_function(env, "run", 3, run, NULL, &exports);
  return exports;
}
`;
}
