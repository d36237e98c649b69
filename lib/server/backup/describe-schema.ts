/** The tables as PostgreSQL knows them, so that work on "every table" needs no list that could fall behind. */

export interface Column {
  name: string;
  /** As SQL writes it. */
  type: string;
  isSerial: boolean;
  /** An enum, or a list of them, which differs from its namesake in another schema. */
  isEnum: boolean;
}

export interface ForeignKey {
  columns: string[];
  parent: string;
  parentColumns: string[];
  cascades: boolean;
}

export interface TableShape {
  name: string;
  columns: Column[];
  keys: ForeignKey[];
}

const namesOf = (table: string, numbers: string): string => `(
  SELECT json_agg(attname ORDER BY array_position(${numbers}, attnum)) FROM pg_attribute
  WHERE attrelid = ${table} AND attnum = ANY(${numbers}))`;

/** Of the current schema. */
export const DESCRIBE_SCHEMA = `
  SELECT relname::text AS name, (
    SELECT json_agg(json_build_object(
      'name', attname, 'type', format_type(atttypid, atttypmod),
      'isSerial', pg_get_serial_sequence(class.oid::regclass::text, attname) IS NOT NULL,
      'isEnum', EXISTS (SELECT FROM pg_type WHERE typtype = 'e' AND atttypid IN (oid, typarray))) ORDER BY attnum)
    FROM pg_attribute WHERE attrelid = class.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
  ) AS columns, (
    SELECT coalesce(json_agg(json_build_object(
      'columns', ${namesOf("conrelid", "conkey")}, 'parentColumns', ${namesOf("confrelid", "confkey")},
      'parent', (SELECT relname FROM pg_class WHERE oid = confrelid), 'cascades', confdeltype = 'c') ORDER BY conname), '[]')
    FROM pg_constraint WHERE conrelid = class.oid AND contype = 'f'
  ) AS keys
  FROM pg_class AS class
  WHERE relnamespace = quote_ident(current_schema())::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
  ORDER BY relname`;

export function hasColumns({ columns }: TableShape, ...names: string[]): boolean {
  return names.every((name) => columns.some((column) => column.name === name));
}

export function isOwnTable(name: string, migrations: { sql: string }[]): boolean {
  return migrations.some(({ sql }) => sql.includes(`"${name}"`));
}
