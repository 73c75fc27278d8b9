// What an area's routes.ts is made of:
//
//   export const tableRoutes = area().get('/rows', validated('query', rowsQuery), async (c) =>
//     c.json(await read(c, 'tableRows', c.req.valid('query'))),
//   );
import { Hono, type MiddlewareHandler } from 'hono';
import { validator } from 'hono/validator';
import { z } from 'zod';
import { parseIso } from '../../core/dates/day.ts';
import { Failure } from '../../core/failure.ts';
import { counted } from '../../core/words.ts';
import type { reads, writes } from '../use-cases.ts';
import type { HostedWorkspace } from '../workspaces/hosted-workspace.ts';
import { formIn } from './upload.ts';

const MOST_CAUSES = 5;

export interface ServiceEnv {
  Variables: { hosted: HostedWorkspace };
}

interface RouteContext {
  var: { hosted: HostedWorkspace };
  req: { raw: Request };
}

type Reads = typeof reads;
type Writes = typeof writes;
type Input<UseCase> = UseCase extends (...given: infer Given) => unknown
  ? Given extends [unknown]
    ? undefined
    : Given[1]
  : never;
type Output<UseCase> = UseCase extends (...given: never[]) => infer Result ? Awaited<Result> : never;

export function area(): Hono<ServiceEnv> {
  return new Hono<ServiceEnv>();
}

/** Calls a use case of `reads`. One that takes no input is given `undefined`. */
export function read<Name extends keyof Reads>(
  c: RouteContext,
  name: Name,
  input: Input<Reads[Name]>,
): Promise<Output<Reads[Name]>> {
  return c.var.hosted.reader.run(name, input, c.req.raw.signal) as Promise<Output<Reads[Name]>>;
}

/** Calls a use case of `writes`. */
export function write<Name extends keyof Writes>(
  c: RouteContext,
  name: Name,
  input: Input<Writes[Name]>,
): Promise<Output<Writes[Name]>> {
  return c.var.hosted.writer.run(name, input) as Promise<Output<Writes[Name]>>;
}

type Validated<Target extends string, Schema extends z.ZodType> = MiddlewareHandler<
  ServiceEnv,
  string,
  { in: Record<Target, z.input<Schema>>; out: Record<Target, z.output<Schema>> }
>;

/** Checks a part of the request, which `c.req.valid(target)` then gives. */
export function validated<Target extends 'query' | 'param' | 'json' | 'form', Schema extends z.ZodType>(
  target: Target,
  schema: Schema,
): Validated<Target, Schema> {
  const check = (value: unknown): object => {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data as object;
    const { issues } = parsed.error;
    const causes = issues.slice(0, MOST_CAUSES).map(({ path, message }) => `${path.join('.') || target}: ${message}`);
    if (issues.length > MOST_CAUSES) causes.push(`and ${counted(issues.length - MOST_CAUSES, 'other')}`);
    throw new Failure(
      'bad-usage',
      `The request is not valid (${causes.join('; ')}).`,
      'Correct that value and try again.',
    );
  };
  if (target !== 'form') return validator(target as 'json', check) as Validated<Target, Schema>;
  return async (c, next) => {
    c.req.addValidatedData('form', check(await formIn(c.req.raw)));
    await next();
  };
}

/** ISO text on the wire, a `Day` inside. */
export const isoDay = z.string().transform((text, context) => {
  const day = parseIso(text);
  if (day === null) context.addIssue(`${text} is not a date written as YYYY-MM-DD`);
  return day ?? z.NEVER;
});

/** A whole number in a query or a path, where everything is text. */
export const wholeNumber = z
  .string()
  .regex(/^\d{1,15}$/, 'expected a whole number')
  .transform(Number);
