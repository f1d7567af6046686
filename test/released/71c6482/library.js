import { $, readFragment } from 'shapeql';
import { fragment, mutation, query } from './builder.js';
export const price = fragment('Price', 'Lamp', { price: true });
export const card = fragment('Card', 'Lamp', { name: true, added: true, picture: { $: { width: $('width') } }, ...price });
export const byId = query('ById', { lamp: { $: { id: $('id') }, id: true, isChosen: { '@client': true }, ...card } });
export const search = query('Search', { search: { $: { text: $('text') }, ...card, '... on Rug': { cleaned: true } } });
export const add = mutation('Add', { addLamp: { $: { input: $('input') }, ...price } });
export const readCard = (lamp) => readFragment(card, lamp);
