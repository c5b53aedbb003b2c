import path from 'node:path';
import ts from 'typescript';
import { findingKinds } from '@/lib/advice/pure/findings/finding-kinds';
import { noteCodes } from '@/lib/analysis/note-codes';
import { MODEL_PATH, type JsonSchema } from '../types';

const { TypeFlags } = ts;

/** A type that contains itself and has no name to refer to is left open at this depth. */
const MAX_DEPTH = 12;

/** Unions that releases add to, so a client must take any string. */
const OPEN_SETS = [noteCodes, findingKinds].map((names) => new Set<unknown>(names));

function isOpenSet(members: JsonSchema[]): boolean {
  const values = new Set(members.flatMap((member) => member.enum));
  return OPEN_SETS.some((names) => names.isSubsetOf(values));
}

const capitalized = (word: string): string => word.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());

/** Turns TypeScript types into the JSON Schema of what JSON.stringify makes of them. */
export class TypeSchemas {
  readonly models: Record<string, JsonSchema> = {};
  private readonly names = new Map<ts.Type, string>();

  constructor(private readonly checker: ts.TypeChecker) {}

  of(type: ts.Type, depth = 0): JsonSchema {
    const { checker } = this;
    if (type.flags & (TypeFlags.Any | TypeFlags.Unknown) || depth > MAX_DEPTH) return {};
    if (type.isUnion()) {
      const describe = (): JsonSchema => this.ofUnion(type, depth);
      return type.types.some(({ flags }) => flags & TypeFlags.Object) ? this.named(type, describe) : describe();
    }
    if (type.isStringLiteral()) return { type: 'string', enum: [type.value] };
    if (type.isNumberLiteral()) return { type: 'number', enum: [type.value] };
    if (type.flags & TypeFlags.BooleanLiteral)
      return { type: 'boolean', enum: [checker.typeToString(type) === 'true'] };
    if (type.flags & TypeFlags.StringLike) return { type: 'string' };
    if (type.flags & TypeFlags.NumberLike) return { type: 'number' };
    if (type.flags & TypeFlags.Null) return { type: 'null' };
    if (type.symbol?.name === 'Date') return { type: 'string', format: 'date-time' };
    if (checker.isArrayType(type) || checker.isTupleType(type)) {
      const members = checker.getTypeArguments(type as ts.TypeReference).map((member) => this.of(member, depth + 1));
      const isList = checker.isArrayType(type) || members.length === 0;
      return isList ? { type: 'array', items: members[0] ?? {} } : { type: 'array', prefixItems: members };
    }
    return this.named(type, () => this.ofObject(type, depth));
  }

  private described(symbol: ts.Symbol, schema: JsonSchema): JsonSchema {
    const description = ts.displayPartsToString(symbol.getDocumentationComment(this.checker)).replace(/\s+/g, ' ');
    return description ? { ...schema, description } : schema;
  }

  /** One of our own interfaces or aliases becomes a model, named after its folder too where the name is taken. */
  private named(type: ts.Type, describe: () => JsonSchema): JsonSchema {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const file = symbol?.declarations?.[0]?.getSourceFile();
    const isGeneric = Boolean(type.aliasTypeArguments ?? (type as ts.TypeReference).typeArguments?.length);
    if (!symbol || !file || file.isDeclarationFile || isGeneric || symbol.name.startsWith('__')) return describe();
    if (!this.names.has(type)) {
      const own = symbol.name.replace(/(?<=.)View$/, '');
      const { dir, name: fileName } = path.parse(file.fileName);
      const [folder, module] = [capitalized(path.basename(dir)), capitalized(fileName)];
      const name = [own, folder + own, folder + module + own].find((free) => !(free in this.models));
      if (!name) return describe();
      this.names.set(type, name);
      // Reserved first, since the model may lead back to itself.
      this.models[name] = {};
      this.models[name] = describe();
    }
    return { $ref: MODEL_PATH + this.names.get(type) };
  }

  private ofUnion(union: ts.UnionType, depth: number): JsonSchema {
    const given = union.types.filter(({ flags }) => !(flags & TypeFlags.VoidLike));
    const members = given.map((member) => this.of(member, depth + 1));
    const isPlain = ({ type }: JsonSchema): boolean => ['string', 'number', 'boolean', 'null'].includes(String(type));
    const plain = [...Map.groupBy(members.filter(isPlain), ({ type }) => type)].map(([type, same]): JsonSchema => {
      const isClosed =
        same.every((member) => member.enum) && !isOpenSet(same) && !(type === 'boolean' && same.length === 2);
      return isClosed ? { type, enum: same.flatMap((member) => member.enum) } : same.length > 1 ? { type } : same[0]!;
    });
    const all = [...members.filter((member) => !isPlain(member)), ...plain];
    all.sort((a, b) => Number(a.type === 'null') - Number(b.type === 'null'));
    if (all.length === 1) return all[0]!;
    const isBare = all.every((member) => isPlain(member) && Object.keys(member).length === 1);
    return isBare ? { type: all.map(({ type }) => type as string) } : { anyOf: all };
  }

  private ofObject(type: ts.Type, depth: number): JsonSchema {
    const properties: Record<string, JsonSchema> = {};
    const required: string[] = [];
    const all = this.checker.getPropertiesOfType(type);
    // The compiler lists inherited fields last, and a reader looks for the id first.
    for (const property of all.toSorted((a, b) => Number(b.name === 'id') - Number(a.name === 'id'))) {
      const own = this.checker.getTypeOfSymbol(property);
      if (own.flags & (TypeFlags.VoidLike | TypeFlags.Never)) continue;
      properties[property.name] = this.described(property, this.of(own, depth + 1));
      const mayLack = (own.isUnion() ? own.types : [own]).some(
        ({ flags }) => flags & (TypeFlags.Undefined | TypeFlags.Unknown),
      );
      if (!mayLack && !(property.flags & ts.SymbolFlags.Optional)) required.push(property.name);
    }
    const rest = this.checker.getIndexInfosOfType(type)[0]?.type;
    return {
      type: 'object',
      properties,
      ...(required.length > 0 && { required }),
      ...(rest && { additionalProperties: this.of(rest, depth + 1) }),
    };
  }
}
