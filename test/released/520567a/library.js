import { $ } from 'shapeql';
import { fragment, query, select } from './builder.js';
export const card = fragment('Card', 'Lamp', { name: true, added: true, picture: { $: { width: $('width') } } });
export const priced = select('Lamp', { price: true });
export const byId = query('ById', { lamp: { $: { id: $('id') }, ...card, ...priced } });
