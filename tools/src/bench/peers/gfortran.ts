/**
 * The workload's source in a DO loop, compiled by gfortran and loaded into this process as an addon, so that
 * it runs on the very arrays that we do: the same addresses, alignment, pages and cache.
 */
import { fortranTypes } from '../../gfortran/compiler.js';
import type { Entrant } from '../heat.js';
import { assertAgreement, bestOf, contender, Unavailable } from '../race.js';
import type { Column, ColumnType, Workload } from '../workload.js';
import { type Build, buildAddon, fastBuilds, findCompilers } from './compilers.js';

function bestOfBuilds(buildsFor: (workload: Workload) => Build[]): Entrant {
  return async (workload, data) => {
    if (findCompilers().length === 0) throw new Unavailable('gfortran is absent.');
    const columns = [data.out, ...Object.values(data.inputs)];
    const files = [
      ...(workload.routine?.files ?? []),
      { name: 'timed-loop.f90', text: loopSource(workload) },
      { name: 'addon.c', text: addonSource(columns.length) },
    ];
    const [first, ...others] = buildsFor(workload).map((build) => {
      const addon = { exports: {} };
      process.dlopen(addon, buildAddon(build, files));
      const run = addon.exports as (rows: number, ...columns: Column[]) => void;
      return contender(data, () => run(data.rows, ...columns));
    });
    const expected = await first.results();
    for (const other of others) {
      const who = `${workload.name}: a build by gfortran`;
      assertAgreement(who, workload.type, expected, await other.results());
    }
    return { ...bestOf([first, ...others]), results: () => expected };
  };
}

/** The fastest build that keeps Fortran's arithmetic. */
export const fastestGfortran = bestOfBuilds(({ routine }) => fastBuilds(routine ? ['-flto'] : []));

/** The build that most people would make. */
export const plainGfortran = bestOfBuilds(() => [{ compiler: findCompilers()[0], flags: ['-O2'] }]);

function loopSource({ source, type, inputs, routine }: Workload): string {
  const declare = (of: ColumnType) => (of === 'logical' ? 'LOGICAL*1' : fortranTypes[of]);
  const names = Object.keys(inputs);
  const statements = [
    `SUBROUTINE TIMED_LOOP(${['N_', 'OUT_', ...names.map((name) => `${name}_IN`)].join(', ')})`,
    ...(routine?.module ? [`USE ${routine.module}, ONLY: ${routine.entry}`] : []),
    ...(routine && !routine.module ? [`${fortranTypes[type]}, EXTERNAL :: ${routine.entry}`] : []),
    `${declare(type)} OUT_(N_)`,
    ...names.map((name) => `${declare(inputs[name][0])} ${name}, ${name}_IN(N_)`),
    'DO I_ = 1, N_',
    ...names.map((name) => `${name} = ${name}_IN(I_)`),
    `OUT_(I_) = ${source.replaceAll('\n', ' ')}`,
    'END DO',
    'END',
  ];
  return `${statements.join('\n')}\n`;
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
void timed_loop_(int *rows, ${each(() => 'void *')});

static void *run(void *env, void *info) {
  size_t count = ${columns} + 1;
  void *args[${columns} + 1], *columns[${columns}];
  int rows;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  napi_get_value_int32(env, args[0], &rows);
  for (int at = 0; at < ${columns}; at++) napi_get_typedarray_info(env, args[at + 1], NULL, NULL, &columns[at], NULL, NULL);
  timed_loop_(&rows, ${each((at) => `columns[${at}]`)});
  return NULL;
}

__attribute__((visibility("default"))) void *napi_register_module_v1(void *env, void *exports) {
  napi_create_function(env, "run", 3, run, NULL, &exports);
  return exports;
}
`;
}
