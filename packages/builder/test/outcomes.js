/** All that a routine does with some inputs, as plain data. Browsers load this file as it is. */

function bitsOf(value) {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0' : `${value}`;
  if (typeof value !== 'object') return value;
  if (!('length' in value)) return Object.entries(value).map(([name, part]) => [name, bitsOf(part)]);
  return `${value.constructor.name} ${Array.from(value, bitsOf)}`;
}

const placeOf = ({ file, line, column }) => `${file}:${line}:${column}`;

function describeFault({ code, span, row, calls = [] }) {
  const chain = calls.map((call) => `${call.routine} at ${placeOf(call.span)}`);
  return `${code} in row ${row ?? 0} at ${span && placeOf(span)} through ${chain}`;
}

function outcomeOf(call, inputs, options) {
  const reports = [];
  const onFault = (fault) => reports.push([describeFault(fault), fault.message, fault.fatal, fault.count]);
  try {
    const result = bitsOf(call(inputs, { ...options, onFault }));
    return { result, reports, status: options.status?.join('') ?? '' };
  } catch (error) {
    if (error.name !== 'FormulaError') throw error;
    const isOfInputs = error.code === 'bad-input' || error.message.includes('no value was given');
    // The counts of what was reported before an error are unspecified.
    return {
      error: isOfInputs ? error.code : describeFault(error),
      reports: reports.map(([fault]) => fault),
    };
  }
}

/** `routine` is an export of a built module. It gets each of `rows` alone, and then `length` rows of `columns`. */
export function outcomesOf(routine, { rows, columns, length }) {
  return ['throw', 'continue'].flatMap((faults) => [
    ...rows.map((row) => outcomeOf(routine, row, { faults })),
    outcomeOf(routine.batch, columns, { faults, length, status: new Uint8Array(length) }),
  ]);
}
