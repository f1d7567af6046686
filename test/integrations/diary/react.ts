import './window.js';
import { createElement } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { renderToString } from 'react-dom/server';
import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';
import { readFragment } from '../../../src/index.js';
import { row } from './operations.js';

// React, Apollo and urql report many mistakes only on the console.
beforeEach(() => {
  for (const level of ['warn', 'error']) vi.spyOn(console, level).mockImplementation(() => {});
});
afterEach(() => {
  // Without a whole schema, Graphcache also tries to write the fragments that do not apply to an object.
  const isExpected = (message) => /^Invalid undefined:.*\n.*Inline Fragment on "Holiday"/.test(message);
  const complaints = [...console.warn.mock.calls, ...console.error.mock.calls].filter(([text]) => !isExpected(text));
  vi.restoreAllMocks();
  expect(complaints).toEqual([]);
});

/** The one component that is rendered under every client. It throws unless `at` is a Date. */
export function Row({ entry }) {
  const { title, at } = readFragment(row, entry);
  return createElement('p', null, `${title} on day ${at.getTime() / 86_400_000}`);
}

/** Renders an element. With `html` from `renderOnServer`, it hydrates that. */
export function mount(element, html) {
  const container = document.createElement('div');
  container.innerHTML = html ?? '';
  const root = html ? hydrateRoot(container, element) : createRoot(container);
  if (!html) root.render(element);
  onTestFinished(() => root.unmount());
  return { shows: (text) => vi.waitFor(() => expect(container.textContent).toBe(text), 20_000) };
}

export const renderOnServer = renderToString;

/** Runs a hook inside `wrap`, and keeps what each render returned. */
export function mountHook(wrap, useHook, html) {
  const renders = [];
  function Probe() {
    const [value, element = null] = useHook();
    renders.push(value);
    return element;
  }
  const page = mount(wrap(createElement(Probe)), html);
  const until = (test) => vi.waitUntil(() => renders.length > 0 && test(renders.at(-1)) && renders.at(-1), 20_000);
  return { ...page, renders, until };
}

export const throughJson = (value) => JSON.parse(JSON.stringify(value));
