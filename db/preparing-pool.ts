import pg from 'pg';

/** Each takes some tens of kilobytes in every connection that has run it. */
const MAX_STATEMENTS = 300;
/** More are a list, whose length makes a new statement every time. */
const MAX_PARAMETERS = 8;

/**
 * Names the plain selects that the query builder makes, so that each connection parses and plans them once. A page
 * runs two dozen, and planning took Postgres four times as long as running them.
 */
export class PreparingPool extends pg.Pool {
  private readonly names = new Map<string, string>();

  private nameOf(text: string): string | undefined {
    if (!this.names.has(text) && this.names.size < MAX_STATEMENTS) this.names.set(text, `select ${this.names.size}`);
    return this.names.get(text);
  }

  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- it stands for all of the driver's overloads.
  override query(config: any, ...rest: any[]): any {
    const isPlain =
      config?.rowMode === 'array' && config.text.startsWith('select ') && rest[0]?.length <= MAX_PARAMETERS;
    return super.query(
      isPlain ? { ...config, name: config.name ?? this.nameOf(config.text) } : config,
      ...(rest as []),
    );
  }
}
