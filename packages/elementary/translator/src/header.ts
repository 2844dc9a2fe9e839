/** A module, as a C++ header whose functions and records are templates over the type of lanes. */
import { posix } from 'node:path';
import type {
  Function as FunctionNode,
  Statement,
  TSInterfaceDeclaration,
  VariableDeclarator,
} from 'oxc-parser';
import { expression } from './expressions.js';
import { definedBy } from './library.js';
import type { Source } from './source.js';
import { indent, statement, typeOf } from './statements.js';

const NAMESPACE = 'formula77::FORMULA77_ISA::math';

function functionTemplate(source: Source, node: FunctionNode): string[] {
  if (!node.id || !node.body) return source.refuse(node);
  const result = typeOf(source, { ...node, typeAnnotation: node.returnType });
  const parameters = node.params.map((parameter) => {
    if (parameter.type !== 'Identifier') return source.refuse(parameter);
    return `${typeOf(source, parameter)} ${parameter.name}`;
  });
  return [
    'template <class V>',
    `FORMULA77_INLINE ${result} ${node.id.name}(${['[[maybe_unused]] LaneBits& rare', ...parameters].join(', ')}) {`,
    ...indent(statement(source, node.body)),
    '}',
  ];
}

function structure(source: Source, node: TSInterfaceDeclaration): string[] {
  if (node.extends.length > 0) source.refuse(node);
  const fields = node.body.body.map((field) => {
    if (field.type !== 'TSPropertySignature') return source.refuse(field);
    return `${typeOf(source, field)} ${source.textOf(field.key)};`;
  });
  return ['template <class V>', `struct ${node.id.name} {`, ...indent(fields), '};'];
}

/** A number, or a table written as `Float64Array.of(...)`. */
function constant(source: Source, node: VariableDeclarator): string[] {
  const { id, init } = node;
  if (id.type !== 'Identifier' || !init) return source.refuse(node);
  if (init.type !== 'CallExpression') return [`constexpr double ${id.name} = ${expression(source, init)};`];
  if (source.textOf(init.callee) !== 'Float64Array.of') source.refuse(init);
  const entries = init.arguments.map((entry) => `${expression(source, entry)},`);
  return [`alignas(64) constexpr double ${id.name}_entries[] = {`, ...indent(entries), '};'];
}

function declaration(source: Source, node: Statement): string[] {
  switch (node.type) {
    case 'ImportDeclaration':
      return [];
    case 'ExportNamedDeclaration':
      return node.declaration ? declaration(source, node.declaration) : [];
    case 'FunctionDeclaration':
      return functionTemplate(source, node);
    case 'TSInterfaceDeclaration':
      return structure(source, node);
    case 'VariableDeclaration':
      if (node.kind !== 'const') source.refuse(node, 'functions keep no state');
      return node.declarations.flatMap((declarator) => constant(source, declarator));
    default:
      return source.refuse(node);
  }
}

/** The name and length of each table. */
function tablesOf(source: Source): { name: string; length: number }[] {
  return source.program.body
    .flatMap(definedBy)
    .flatMap((node) =>
      node.type === 'VariableDeclarator' && node.init?.type === 'CallExpression'
        ? [{ name: source.textOf(node.id), length: node.init.arguments.length }]
        : [],
    );
}

/** Neighbours of one length go two by two, as tables.h wants them. One that is left over is its own partner. */
function tablePairs(source: Source): string[] {
  const tables = tablesOf(source);
  const lines: string[] = [];
  while (tables.length > 0) {
    const pair = tables.splice(0, tables[1]?.length === tables[0].length ? 2 : 1).map(({ name }) => name);
    const both = `${pair[0]}_entries, ${pair.at(-1)}_entries`;
    lines.push(...pair.map((name, column) => `constexpr Table<${both}, ${column}> ${name};`));
  }
  return lines;
}

export function header(source: Source): string {
  const includes = ['../lanes', ...new Set(source.dependencies)].map(
    (name) =>
      `#include "${posix.relative(posix.dirname(`/generated/${source.name}`), `/generated/${name}`)}.h"`,
  );
  const isFunction = (node: Statement): boolean => definedBy(node)[0]?.type === 'FunctionDeclaration';
  const translate = (nodes: Statement[]): string[] =>
    nodes.map((node) => declaration(source, node).join('\n'));
  const { body } = source.program;
  const declarations = [
    ...translate(body.filter((node) => !isFunction(node))),
    tablePairs(source).join('\n'),
    ...translate(body.filter(isFunction)),
  ].filter((text) => text !== '');
  const paragraphs = [
    `// Generated from ${source.path} by "npm run generate". Do not edit.\n// clang-format off\n#pragma once`,
    includes.join('\n'),
    `namespace ${NAMESPACE} {`,
    ...declarations,
    `}  // namespace ${NAMESPACE}`,
  ];
  return `${paragraphs.join('\n\n')}\n`;
}
