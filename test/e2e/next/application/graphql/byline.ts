import { fragment } from './builder';

export const byline = fragment('Byline', 'Author', { name: true });
