import 'server-only';

export const fields = { pages: true } as const;
