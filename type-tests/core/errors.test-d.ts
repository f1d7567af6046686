import {
  $,
  type AnyOperation,
  type VariablesOf,
  type CatchResult,
  createBuilder,
  type ResultOf,
  type WireResultOf,
} from 'shapeql';
import { createClient, type ExecutionResult } from 'shapeql/client';
import { expectError, expectType } from 'tsd';
import { schema } from './changes/schema.generated.js';
import { resultOf } from './infer.js';

declare const flag: boolean;
const client = createClient({ url: '/graphql' });
const { query, fragment } = createBuilder(schema);

// '@catch' wraps a field, '@required' takes out its null, and the wire types have neither.
const handled = query({
  viewer: {
    karma: { '@catch': true },
    company: { '@required': true, name: true },
    'both: company': { '@catch': true, '@required': true, name: true },
    tags: { '@required': true },
    badge: { '@catch': true, $each: [{ size: 1 }] },
  },
});
expectType<{
  karma: CatchResult<number | null>;
  company: { name: string };
  both: CatchResult<{ name: string }>;
  tags: (string | null)[];
  badge: CatchResult<string | null>[];
}>(resultOf(handled).viewer);
declare const wire: WireResultOf<typeof handled>;
expectType<number | null>(wire.viewer.karma);
expectType<{ name: string } | null>(wire.viewer.company);

// A flag gives either outcome, and a conditional field stays optional.
expectType<{ karma: CatchResult<number | null> | number | null; badge: string | null; tags?: (string | null)[] }>(
  resultOf(
    query({
      viewer: {
        karma: { '@catch': flag },
        badge: { '@required': flag },
        tags: { '@required': true, '@skip': { if: $('brief') } },
      },
    }),
  ).viewer,
);

// They hold through fragments. One unconditional '@required' is enough.
const needed = fragment('Needed', 'User', { karma: { '@required': true } });
expectType<{ karma: number }>({} as ResultOf<typeof needed>);
expectType<{ karma: number }>(resultOf(query({ viewer: { karma: true, ...needed } })).viewer);
expectType<{ karma: number | null }>(resultOf(query({ viewer: { karma: true, ...(flag && needed) } })).viewer);

expectError(query({ viewer: { '...': { '@catch': true, karma: true } } }));
expectError(query({ viewer: { karma: { '@required': 'yes' } } }));

// With no schema they are the server's.
expectType<{ karma: unknown }>(resultOf(createBuilder().query({ karma: { '@catch': true } })));

// A semantic field is non-null where no error can be beside it.
const semantic = createBuilder(schema, { semanticNonNull: true });
const me = semantic.query({
  viewer: { karma: true, tags: true, home: { size: true }, 'safe: home': { '@catch': true, size: true } },
});
type Safe = CatchResult<{ size: number }>;
type Whole = { karma: number; tags: string[] | null; home: { size: number }; safe: Safe };
type Damaged = {
  karma: number | null;
  tags: (string | null)[] | null;
  home: { size: number | null } | null;
  safe: Safe;
};
expectType<Whole>((await client.request(me)).viewer);
expectType<number | null>(({} as WireResultOf<typeof me>).viewer.karma);
expectType<number | null>(resultOf(query({ viewer: { karma: true } })).viewer.karma);
const response = await client.execute(me);
if (response.errors) expectType<Damaged | undefined>(response.data?.viewer);
else expectType<Whole>(response.data.viewer);

// Without propagation, any field beside errors may be null.
const unpropagated = await client.execute(
  query({
    '@experimental_disableErrorPropagation': true,
    viewer: { __typename: true, login: true, id: { '@catch': true } },
  }),
);
if (unpropagated.errors) {
  expectType<{ __typename: 'User'; login: string | null; id: CatchResult<string> } | null | undefined>(
    unpropagated.data?.viewer,
  );
} else {
  expectType<string>(unpropagated.data.viewer.login);
}

// A generic wrapper passes the exact types on, or may say that both are the result.
export const execute = <Source extends AnyOperation>(operation: Source, variables: VariablesOf<Source>) =>
  client.execute(operation, variables);
expectType<typeof response>(await execute(me, {}));
export const annotated = <Source extends AnyOperation>(
  operation: Source,
  variables: VariablesOf<Source>,
): Promise<ExecutionResult<ResultOf<Source>>> => client.execute(operation, variables);
