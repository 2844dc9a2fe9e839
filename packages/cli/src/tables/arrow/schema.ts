/** Arrow's Schema.fbs. flechette decodes a schema for us, but the table's own fields go on in their own bytes. */

import { Column, type Field, Table, tableFromIPC, tableToIPC } from '@uwdata/flechette/dist/flechette.mjs';
import type { Flat, FlatTable } from './flatbuffers.js';
import { encodeHead, headOf, MessageKind } from './messages.js';

const schemaFields = { endianness: 0, fields: 1, metadata: 2 };
const fieldFields = { children: 5, metadata: 6 };

export interface Schema {
  readonly fields: readonly Field[];
  readonly metadata: ReadonlyMap<string, string> | null | undefined;
  readonly isBigEndian: boolean;
  readonly encoded: FlatTable;
}

export function decodeSchema(encoded: FlatTable): Schema {
  verify(encoded);
  const { fields, metadata } = tableFromIPC([encodeHead(MessageKind.schema, encoded)]).schema;
  return { fields, metadata, isBigEndian: encoded.byte(schemaFields.endianness) !== 0, encoded };
}

/** flechette trusts the lengths in a schema, and one damaged byte would have it build lists of billions. */
function verify(schema: FlatTable): void {
  schema.vector(schemaFields.metadata, 4);
  const fields = schema.children(schemaFields.fields);
  for (const field of fields) {
    field.vector(fieldFields.metadata, 4);
    for (const child of field.children(fieldFields.children)) fields.push(child);
    if (fields.length > schema.bytes.length) throw new Error('its schema contains itself');
  }
}

/** A little-endian schema with the fields and metadata of `own`, and more fields after those. */
export function extendedSchema(own: Schema | undefined, added: readonly Field[]): Flat {
  const empty = new Table(
    { fields: [...added] },
    added.map(({ type }) => new Column([], type)),
  );
  const stream = Buffer.from(tableToIPC(empty, { format: 'stream' }) as Uint8Array);
  const schemas = [own?.encoded, headOf(stream.subarray(8)).header];
  const tables = schemas.flatMap((schema) => schema?.children(schemaFields.fields) ?? []);
  return { fields: [undefined, { tables }, own?.encoded.child(schemaFields.metadata)] };
}
