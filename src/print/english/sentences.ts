// The whole lines that `explain` prints.

import { type Body, type Declaration, type Enumerator, has, isDeclaration, type Member } from '../../ast/node.js';
import { PLAIN } from '../../diagnostics/paint.js';
import { S } from '../../language/specifiers.js';
import { English } from './english.js';
import type { EnglishWriter } from './writer.js';

/** Names that one declaration gives the same type are said together: "x, y as int". */
function writeGroups(writer: EnglishWriter, declarations: readonly Declaration[], opening: string): void {
  const { sink } = writer;
  const english = new English(writer.style, writer.version, PLAIN);
  const groups = new Map<string | Declaration, [Declaration, ...Declaration[]]>();
  for (const declaration of declarations) {
    const isShareable = declaration.kind === 'declaration' && declaration.name !== '';
    const key = isShareable ? english.description(declaration) : declaration;
    if (!groups.get(key)?.push(declaration)) groups.set(key, [declaration]);
  }
  for (const group of groups.values()) {
    sink.write(opening);
    for (const declaration of group) {
      if (declaration.name === '') continue;
      writer.name(declaration);
      sink.writeConnective(declaration === group.at(-1) ? ' as ' : ', ');
    }
    writer.description(group[0]);
    sink.endLine();
  }
}

function writeCast(writer: EnglishWriter, cast: Declaration): void {
  writer.sink.write(cast.namedCast ? `${cast.namedCast} cast` : 'cast');
  if (cast.name !== '') {
    writer.sink.write(' ');
    writer.name(cast);
  }
  writer.sink.writeConnective(' into ');
  writer.description(cast);
}

/** A line for each thing that is done with the result of a cast. */
export function writeUses(writer: EnglishWriter, { uses }: Declaration): void {
  for (const { text, type } of uses) {
    writer.sink.write(`  then ${text}${type ? ', giving ' : ''}`);
    if (type) writer.type(type);
    writer.sink.endLine();
  }
}

/** "struct point", "class Circle, derived from public Shape". */
function writeTitle(writer: EnglishWriter, body: Body): void {
  const { sink } = writer;
  const tag = body.type;
  writer.headers(body.templates);
  writer.adjectives([...body.specifiers, ...tag.specifiers.filter((specifier) => specifier === S.final)]);
  sink.write(tag.name === '' ? `unnamed ${writer.tagKeywords(tag)}` : `${writer.tagKeywords(tag)} `);
  if (tag.name !== '') writer.name(tag);
  writer.underlyingType(tag);
  writer.measures(null, tag.alignments);
  for (const [index, base] of body.bases.entries()) {
    sink.write(`${index === 0 ? ', derived from' : ' and'} ${base.text && `${base.text} `}`);
    writer.type(base.type);
  }
}

export function bodyTitle(english: English, body: Body): string {
  return english.phrase((writer) => writeTitle(writer, body));
}

/** These members declare nothing, and get no line. */
function isSilent({ kind }: Member): boolean {
  return kind === 'assertion' || kind === 'using' || kind === 'blockHead';
}

/** "struct point has members". */
function writeHeading(writer: EnglishWriter, body: Body): void {
  writeTitle(writer, body);
  const contents = has(body.type, S.enum) ? 'values' : 'members';
  writer.sink.write(`${body.bases.length > 0 ? ',' : ''} has ${body.members.every(isSilent) ? 'no ' : ''}${contents}`);
}

/** The first line of a body's sentence. */
export function bodyHeading(english: English, body: Body): string {
  return english.phrase((writer) => writeHeading(writer, body));
}

function writeEnumerator(writer: EnglishWriter, enumerator: Enumerator): void {
  writer.sink.write(enumerator.name, 'name');
  if (!enumerator.expression) return;
  writer.sink.write(' = ');
  writer.amount(enumerator.expression);
}

export function enumeratorText(english: English, enumerator: Enumerator): string {
  return english.phrase((writer) => writeEnumerator(writer, enumerator));
}

/** The declaration at `start`, and those after it that share its specifiers. */
function declaredTogether(members: readonly Member[], start: number): Declaration[] {
  const together = [];
  for (let next; (next = members[start + together.length]) && isDeclaration(next); together.push(next)) {
    if (together.length > 0 && !next.isContinued) break;
  }
  return together;
}

/** `indent` is undefined outside any body, where a sentence begins with its verb. */
function writeMembers(writer: EnglishWriter, members: readonly Member[], indent?: string, verb = 'declare '): void {
  const { sink } = writer;
  for (let index = 0, member; (member = members[index]); index++) {
    switch (member.kind) {
      case 'declaration':
      case 'constructor':
      case 'destructor':
      case 'operator':
      case 'conversion':
      case 'userLiteral':
      case 'guide':
      case 'lambda':
      case 'conceptDefinition': {
        const opening = indent ?? (member.kind === 'declaration' && member.name === '' ? '' : verb);
        const together = members.length > 1 ? declaredTogether(members, index) : undefined;
        if (together && together.length > 1) {
          writeGroups(writer, together, opening);
          index += together.length - 1;
          continue;
        }
        sink.write(opening);
        writer.item(member);
        break;
      }
      case 'tagDeclaration':
        sink.write(indent ?? 'define ');
        writer.item(member);
        break;
      case 'cast':
      case 'size':
        if (member.kind === 'cast') writeCast(writer, member);
        else {
          sink.writeConnective(member.name === 'sizeof' ? 'size of ' : 'alignment of ');
          writer.type(member.type);
        }
        sink.endLine();
        writeUses(writer, member);
        continue;
      case 'body':
        sink.write(indent ?? '');
        (member.isSynopsis ? writeTitle : writeHeading)(writer, member);
        sink.endLine();
        if (!member.isSynopsis) writeMembers(writer, member.members, `${indent ?? ''}  `);
        continue;
      case 'enumerator':
        sink.write(indent ?? '');
        writeEnumerator(writer, member);
        break;
      case 'label':
        if (indent === undefined) continue;
        sink.write(`${indent}${member.text}:`);
        break;
      case 'assertion':
      case 'using':
      case 'blockHead':
        continue;
    }
    sink.endLine();
  }
}

/** What a body's sentence says of one member, without the indentation. */
export function memberLines({ writer }: English, member: Member): string[] {
  writeMembers(writer, [member], '');
  return writer.sink.takeLines();
}

/** Writes a sentence for each declaration, and returns the sink's lines. */
export function sentences(writer: EnglishWriter, declarations: readonly Member[], verb?: string): string[] {
  writeMembers(writer, declarations, undefined, verb);
  return writer.sink.takeLines();
}
