import { describe, expect, test } from 'vitest';
import { FORUM, openEditor } from '../../support/language-service.js';

const editor = openEditor(FORUM);

const PAGE = `import { type FragmentOf, readFragment } from 'shapeql';
const masking = createBuilder(schema, { masking: true });
const byline = masking.fragment('Byline', 'Actor', { login: true, avatar: true });
const row = masking.fragment('Row', 'User', { id: true, bio: true, joined: true, friend: { ...byline } });
const page = masking.query({ viewer: { id: true, ...masking.fragment('Name', 'User', { login: true }) } });
declare const { viewer }: ResultOf<typeof page>;
declare function showRow(user: FragmentOf<typeof row>): void;
`;

describe('a forgotten spread gives one error, whose short first line names the fragment', () => {
  test.each([
    ['showRow(viewer)', /IfItIsNotSpread\w+<"Row"> & Mask<\.\.\.>'\.$/],
    ['readFragment(row, viewer)', /"Row is not spread in this data/],
    ['readFragment(row, [viewer, null])', /"Row is not spread in this data/],
    ['readFragment(row, {})', /"Row is not spread in this data/],
  ])('%s', (code, expected) => {
    const errors = editor.errors(PAGE + code);
    expect(errors).toHaveLength(1);
    const firstLine = errors[0].message;
    expect(firstLine).toMatch(expected);
    expect(firstLine.length).toBeLessThan(260);
  });
});
