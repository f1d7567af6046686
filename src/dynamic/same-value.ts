import { propertyOf, type Keyed } from '../core/operation/objects.js';
import { at, type Place } from '../core/operation/place.js';
import { isPlainObject, markerKind } from '../core/print/kinds.js';

/** Whether the input value at `place` equals `other`. Objects of a class, dates apart, are equal only to themselves. */
export function isSameValue(place: Place, other: unknown): boolean {
  const { value } = place;
  if (Object.is(value, other)) return true;
  if (markerKind(value)) {
    return (
      markerKind(value) === markerKind(other) &&
      ['name', 'text'].every((key) => (value as Keyed)[key] === (other as Keyed)[key])
    );
  }
  if (value instanceof Date) return other instanceof Date && value.getTime() === other.getTime();
  if (Array.isArray(value)) {
    return (
      Array.isArray(other) &&
      value.length === other.length &&
      other.every((item, index) => isSameValue(at(place, index), item))
    );
  }
  return (
    isPlainObject(value) &&
    isPlainObject(other) &&
    Object.keys({ ...value, ...other }).every((key) =>
      Object.hasOwn(value, key) ? isSameValue(at(place, key), propertyOf(other, key)) : other[key] === undefined,
    )
  );
}
