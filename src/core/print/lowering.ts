/*
 * Lowers fragment arguments, which servers do not know, to plain fragments. A fragment with arguments is printed once, as
 * a template with a placeholder for each argument. Each set of values then gets a copy with the values put in:
 *
 *     fragment Avatar on Actor{avatarUrl(size:$__size)}        the template
 *     fragment Avatar on Actor{avatarUrl(size:40)}             the copy for the defaults
 *     fragment Avatar_129tvnh on Actor{avatarUrl(size:16)}     the copy for { size: 16 }
 *
 * It works on printed forms and not on selections, so a compiled fragment gives the same copies as its source.
 */
import {
  type ArgumentValue,
  type FragmentText,
  hashText,
  type PrintedArgument,
  type PrintedFragment,
} from '../operation/printed.js';

/**
 * Gives the name of the variable that stands for an argument in a template. GraphQL reserves names that start with `__`,
 * so it is never confused with an operation's variable of the same name that a fragment further down uses.
 */
export const toPlaceholder = (name: string): string => `__${name}`;

export const isRequired = (argument: PrintedArgument): boolean =>
  argument.default === undefined && argument.type?.endsWith('!') === true;

/** Whether a fragment in a printed document is the fragment `name`, or may be a copy of it. */
export const isCopyOf = (copyName: string, name: string): boolean =>
  copyName === name || copyName.replace(/_[\da-z]{7}$/, '') === name;

/** Matches a string, which must be skipped; a variable, with the name of the input that it is given to; or a spread. */
const SUBSTITUTED = /"[^"\\]*(?:\\.[^"\\]*)*"|(\b\w+:)?\$(\w+)|\.\.\.(\w+)/g;

/** Matches a string, or what is left over when inputs are taken out: empty parentheses, and commas with nothing between. */
const LEFT_OVER = /("[^"\\]*(?:\\.[^"\\]*)*")|\(,*\)|([({]),+|,(?=[,)}])/g;

/** Puts the values of one copy into the parts of its template. */
export interface Substitution {
  /** Takes a definition, or the arguments of a field. */
  text(text: string): string;
  /** Gives the copy that takes the place of a fragment which the template spreads. */
  spread(fragment: PrintedFragment): PrintedFragment;
  uses(uses: FragmentText['uses']): FragmentText['uses'];
  /** Takes the values with which the template spreads another fragment. */
  values(values: PrintedFragment['values']): ArgumentValue[];
}

/** `values` has the defaults already. An argument that is still missing has no value, like a variable that is not sent. */
export function createSubstitution(template: PrintedFragment, values: readonly ArgumentValue[]): Substitution {
  const byPlaceholder = new Map(
    template.args?.map(({ name }) => [toPlaceholder(name), values.find((value) => value.name === name)]),
  );
  const spreads = [...(template.local?.spreads ?? []), ...(template.spreads ?? [])];

  function replace(match: string, input = '', variable = '', spreadName?: string): string {
    const spread = spreadName && spreads.find(({ name }) => name === spreadName);
    if (spread) return `...${substitution.spread(spread).name}`;
    if (!byPlaceholder.has(variable)) return match;
    const value = byPlaceholder.get(variable);
    if (value) return input + value.text;
    // An argument or an input field is left out. An item of a list cannot be, and becomes null.
    return input ? '' : 'null';
  }

  const substitution: Substitution = {
    text: (text) => text.replace(SUBSTITUTED, replace).replace(LEFT_OVER, '$1$2'),
    uses: (uses = []) =>
      uses.flatMap((use) => (byPlaceholder.has(use.name) ? (byPlaceholder.get(use.name)?.uses ?? []) : [use])),
    values: (passed = []) =>
      passed.flatMap(({ name, text, uses }) => {
        const input = substitution.text(`${name}:${text}`);
        return input ? [{ name, text: input.slice(name.length + 1), uses: substitution.uses(uses) }] : [];
      }),
    // A spread that passes on an argument of this template is copied again from its own, now with the real values.
    spread: (fragment) =>
      fragment.template ? copyFragment(fragment.template, substitution.values(fragment.values)) : fragment,
  };
  return substitution;
}

/** Gives the values in the template's order, with a default for each argument that has one and is not given. */
export const addDefaults = ({ args = [] }: PrintedFragment, given: readonly ArgumentValue[]): ArgumentValue[] =>
  args.flatMap(
    ({ name, default: text }) => given.find((value) => value.name === name) ?? (text ? [{ name, text }] : []),
  );

function fillTemplate(template: PrintedFragment, values: readonly ArgumentValue[], name: string): PrintedFragment {
  const substitution = createSubstitution(template, values);
  const fill = ({ text, spreads = [], uses }: FragmentText): FragmentText => ({
    text: substitution.text(text).replace(/ \w+/, ` ${name}`),
    spreads: [...new Set(spreads.map(substitution.spread))],
    uses: substitution.uses(uses),
  });
  const { on, local, resultPlan, hasErrorDirectives, narrows } = template;
  return { name, on, ...fill(template), local: local && fill(local), resultPlan, hasErrorDirectives, narrows };
}

/** Values may come from a user's input, so only this many copies of each template are remembered. */
const MAX_COPIES = 1000;

const copies = /* @__PURE__ */ new WeakMap<PrintedFragment, Map<string, PrintedFragment>>();

/**
 * Gives the copy of a template for some values. Its name depends on the values alone, so it is the same in every
 * operation and every build. The copy for the defaults keeps the fragment's own name.
 */
export function copyFragment(template: PrintedFragment, given: readonly ArgumentValue[]): PrintedFragment {
  const write = (values: readonly ArgumentValue[]): string =>
    values.map((value) => `${value.name}:${value.text}`).join();
  const values = addDefaults(template, given);
  const text = write(values);
  // One text can need different types of its variables, as `refetchable` and `withArgs` do.
  const key = JSON.stringify([text, values.flatMap(({ uses = [] }) => uses)]);
  const known = copies.get(template) ?? new Map<string, PrintedFragment>();
  let copy = known.get(key);
  if (!copy) {
    const isDefault = text === write(addDefaults(template, []));
    copy = fillTemplate(template, values, isDefault ? template.name : `${template.name}_${hashText(text)}`);
    const hasPlaceholders = values.some(({ uses }) => uses?.some(({ name }) => name.startsWith(toPlaceholder(''))));
    if (hasPlaceholders) copy = { ...copy, template, values };
    if (known.size === MAX_COPIES) known.delete(known.keys().next().value as string);
    copies.set(template, known.set(key, copy));
  }
  return copy;
}

/**
 * Gives the printed form of a fragment with arguments when it stands alone, as in `toDocument`. It has the fragment's own
 * name, by which a cache is asked for it. A required argument that is not given becomes a variable of the same name.
 */
export function printAlone(template: PrintedFragment, given: readonly ArgumentValue[]): PrintedFragment {
  const variables = (template.args ?? [])
    .filter(isRequired)
    .map(({ name, type }) => ({ name, text: `$${name}`, uses: [{ name, type }] }));
  return { ...fillTemplate(template, addDefaults(template, [...given, ...variables]), template.name), template };
}
