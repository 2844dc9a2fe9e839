/** flechette trusts the lengths in a message, and one damaged byte would have it build lists of billions. */

import { type FlatTable, type Head, MessageKind } from './messages.js';

/** Field numbers, as in Arrow's Message.fbs and Schema.fbs. */
const MESSAGE_METADATA = 4;
const DICTIONARY_BATCH = 1;
const batchFields = { nodes: 1, buffers: 2, variadicCounts: 4 };
const schemaFields = { fields: 1, metadata: 2 };
const fieldFields = { children: 5, metadata: 6 };

const NODE_LENGTH = 16;

export function verifyHead(head: Head): void {
  const { kind, header, message } = head;
  message.vector(MESSAGE_METADATA, 4);
  if (kind === MessageKind.schema) {
    verifySchema(header);
    return;
  }
  const batch = kind === MessageKind.dictionary ? header.child(DICTIONARY_BATCH) : header;
  const nodes = batch.vector(batchFields.nodes, NODE_LENGTH);
  batch.vector(batchFields.buffers, NODE_LENGTH);
  batch.vector(batchFields.variadicCounts, 8);
  // A dictionary is decoded at once, and no codec packs more than some thousand of its entries into a byte.
  const isTooLong = (node: number) => head.bytes.readBigUInt64LE(node) > 4096 * (head.bodyLength + 1);
  if (kind === MessageKind.dictionary && nodes.some(isTooLong))
    throw new Error('a dictionary is longer than its data');
}

export function verifySchema(schema: FlatTable): void {
  schema.vector(schemaFields.metadata, 4);
  const fields = schema.children(schemaFields.fields);
  for (const field of fields) {
    field.vector(fieldFields.metadata, 4);
    for (const child of field.children(fieldFields.children)) fields.push(child);
    if (fields.length > schema.bytes.length) throw new Error('its schema contains itself');
  }
}
