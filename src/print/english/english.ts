import type { ConceptDefinition, Declaration, Name, Node, Type } from '../../ast/node.js';
import type { Paint } from '../../diagnostics/paint.js';
import type { Version } from '../../language/versions.js';
import { fitting } from '../fit.js';
import { type PlainSink, type Sink, textSink } from '../sink.js';
import type { Style } from '../style.js';
import { EnglishWriter } from './writer.js';

/** Gives English as strings, for messages and for the labels of views. */
export class English {
  readonly writer: EnglishWriter;
  private readonly sink: PlainSink;

  constructor(
    readonly style: Style,
    readonly version: Version,
    readonly paint: Paint,
  ) {
    this.sink = textSink(paint);
    this.writer = this.writerTo(this.sink);
  }

  /** A writer with the same style, for another sink. */
  writerTo(sink: Sink): EnglishWriter {
    return new EnglishWriter(this.style, this.version, sink);
  }

  /** Returns what `write` writes. */
  phrase(write: (writer: EnglishWriter) => void): string {
    write(this.writer);
    return this.sink.takeText();
  }

  /** Returns a sentence that begins with `lead` and goes on with what `write` writes, broken to fit a width. */
  lines(width: number, lead: string, write: (writer: EnglishWriter) => void): string[] {
    const sink = fitting(this.sink, width, 'english');
    sink.write(lead);
    write(this.writerTo(sink));
    sink.endLine();
    return sink.takeLines();
  }

  type(type: Type): string {
    return this.phrase((writer) => writer.type(type));
  }

  outermost(type: Type, declaration?: Declaration): string {
    return this.phrase((writer) => writer.outermost(type, declaration));
  }

  description(declaration: Declaration | ConceptDefinition): string {
    return this.phrase((writer) => writer.description(declaration));
  }

  name(node: Node & Name): string {
    return this.phrase((writer) => writer.name(node));
  }

  /** A declaration's width and alignments, with a space before them. */
  measures({ width, alignments }: Declaration): string {
    return this.phrase((writer) => writer.measures(width, alignments));
  }
}
