import { fields } from '#fields';
import { query } from '../../graphql/builder';

export const edition = query('Edition', { books: { ...fields } });
